import { Random } from "@scan/testkit";
import { describe, expect, test } from "vitest";
import { NamedNodeMap, NodeList, parseDocument } from "../src/index.js";
import { namesOf, rootOf, thrownBy } from "./support/helpers.js";

const pairsOf = (element) =>
  Array.from(
    element.attributes,
    (attr) => `${attr.name}=${attr.value}${attr.specified ? "" : "?"}`,
  );

describe("NamedNodeMap", () => {
  test("is live, indexed and iterable", () => {
    const root = rootOf('<a x="1" y="2"/>');
    const map = root.attributes;
    expect(map).toBeInstanceOf(NamedNodeMap);
    expect(map).not.toBeInstanceOf(NodeList);
    root.setAttribute("z", "3");
    root.removeAttribute("x");
    expect(root.attributes).toBe(map);
    expect([map.length, map[0].name, map[1].name, map[2]]).toEqual([2, "y", "z", undefined]);
    expect(Object.keys(map)).toEqual(["0", "1"]);
    expect([map.item(2), map.item(-1), map.getNamedItem("x")]).toEqual([null, null, null]);
    expect(map.getNamedItemNS("", "y")).toBe(map[0]);
    map[0].value = "4";
    expect(root.getAttribute("y")).toBe("4");
  });

  test.each(["setNamedItem", "setNamedItemNS"])("%s replaces in place", (method) => {
    const root = rootOf('<a x="1" y="2"><b z="3"/></a>');
    const attr = root.ownerDocument.createAttribute("x");
    const old = root.attributes[method](attr);
    expect([old.value, old.ownerElement]).toEqual(["1", null]);
    expect(attr.ownerElement).toBe(root);
    expect(root.attributes[method](attr)).toBe(attr);
    expect(pairsOf(root)).toEqual(["x=", "y=2"]);
    const used = root.firstChild.attributes[0];
    expect(thrownBy(() => root.attributes[method](used))).toBe("InUseAttributeError");
    expect(thrownBy(() => root.attributes[method](root.firstChild))).toBe("TypeError");
  });

  test("setNamedItem goes by name, and setNamedItemNS by the pair", () => {
    const set = (method, uri, name) => {
      const root = rootOf('<a xmlns:p="1" p:x="old"/>');
      root.attributes[method](root.ownerDocument.createAttributeNS(uri, name));
      return pairsOf(root).slice(1);
    };
    expect(set("setNamedItem", "2", "p:x")).toEqual(["p:x="]);
    expect(set("setNamedItemNS", "2", "p:x")).toEqual(["p:x=old", "p:x="]);
    expect(set("setNamedItemNS", "1", "q:x")).toEqual(["q:x="]);
    expect(set("setNamedItem", "1", "q:x")).toEqual(["q:x="]);
  });

  test("removes and returns", () => {
    const { attributes } = rootOf('<a xmlns:p="1" p:x="2"/>');
    expect(attributes.removeNamedItemNS("1", "x")).toMatchObject({
      value: "2",
      ownerElement: null,
    });
    expect(thrownBy(() => attributes.removeNamedItem("p:x"))).toBe("NotFoundError");
    expect(thrownBy(() => attributes.removeNamedItemNS(null, "p"))).toBe("NotFoundError");
  });

  test("treats the names of properties as any other", () => {
    const names = ["__proto__", "length", "item", "constructor"];
    const root = rootOf(`<__proto__ ${names.map((name) => `${name}="${name}"`).join(" ")}/>`);
    expect(root.attributes.length).toBe(4);
    expect(names.map((name) => root.attributes.getNamedItem(name).value)).toEqual(names);
    expect(root.getAttribute("toString")).toBeNull();
    expect(root.ownerDocument.getElementsByTagName("__proto__").length).toBe(1);
  });
});

test("attributes can be read by index", () => {
  const root = rootOf('<!DOCTYPE a [<!ATTLIST a d CDATA "3">]><a xmlns:p="u" p:x="1"/>');
  const parts = ["Name", "Prefix", "LocalName", "NamespaceURI", "Value", "Specified"];
  const read = (index) => parts.map((part) => root[`attribute${part}`](index));
  expect(root.attributeCount).toBe(3);
  expect(read(1)).toEqual(["p:x", "p", "x", "u", "1", true]);
  expect(read(2)).toEqual(["d", "", "d", null, "3", false]);
  root.attributes[2].value = "4";
  expect(read(2).slice(4)).toEqual(["4", true]);
  for (const index of [-1, 0.5, 3]) expect(() => root.attributeValue(index)).toThrow(RangeError);
});

test("an element with many attributes finds them as a list would", () => {
  const random = new Random(1);
  const root = rootOf("<a/>");
  const model = [];
  for (let step = 0; step < 20_000; step++) {
    const [uri, local] = [random.pick(["1", "2"]), `n${random.int(0, 60)}`];
    const name = `${random.pick(["p", "q"])}:${local}`;
    const at = model.findIndex((one) => one.uri === uri && one.local === local);
    expect(root.getAttributeNS(uri, local)).toBe(model[at]?.value ?? null);
    expect(root.getAttribute(name)).toBe(model.find((one) => one.name === name)?.value ?? null);
    if (random.chance(0.02)) {
      root.removeAttributeNS(uri, local);
      if (at >= 0) model.splice(at, 1);
    } else if (random.chance(0.05)) {
      const attr = root.ownerDocument.createAttributeNS(uri, name);
      attr.value = `${step}`;
      root.setAttributeNodeNS(attr);
      model[at < 0 ? model.length : at] = { uri, local, name, value: attr.value };
    }
  }
  expect(model.length).toBeGreaterThan(64);
  expect(namesOf(root.attributes)).toEqual(model.map(({ name }) => name));
});

describe("the DTD", () => {
  const XML = `<!DOCTYPE a PUBLIC "pub" "sys" [
    <!ATTLIST a p:x CDATA "dx" y CDATA "dy" z CDATA #IMPLIED>
    <!ATTLIST b q:k CDATA "dk" xmlns:q CDATA "urn:q" key ID #IMPLIED>
    <!NOTATION gif SYSTEM "viewer"><!ENTITY e "text"><!ENTITY pic SYSTEM "a.gif" NDATA gif>
    <!ENTITY % hidden ""><?note this?>
  ]><a xmlns:p="urn:p" p:x="1" z="2"><b key=" k1 " id="plain"/><c xml:id=" k2 "/></a>`;

  test("a removed attribute gives way to its default", () => {
    const root = rootOf(XML);
    expect(pairsOf(root)).toEqual(["xmlns:p=urn:p", "p:x=1", "z=2", "y=dy?"]);
    const removed = root.attributes.removeNamedItem("p:x");
    root.removeAttribute("z");
    expect(pairsOf(root)).toEqual(["xmlns:p=urn:p", "p:x=dx?", "y=dy?"]);
    expect(removed).toMatchObject({ value: "1", ownerElement: null });
    expect(root.attributes[1]).toMatchObject({
      namespaceURI: "urn:p",
      prefix: "p",
      localName: "x",
    });

    const supplied = root.removeAttributeNode(root.attributes[2]);
    expect(supplied.specified).toBe(true);
    expect(root.attributes[2]).not.toBe(supplied);
    expect(root.toggleAttribute("y")).toBe(true);
    root.setAttribute("y", "dy");
    expect(pairsOf(root).at(-1)).toBe("y=dy");
  });

  test("new, cloned, imported and adopted elements", () => {
    const document = parseDocument(XML);
    const made = document.createElement("b");
    expect(pairsOf(made)).toEqual(["xmlns:q=urn:q?", "q:k=dk?"]);
    expect(made.getAttributeNS("urn:q", "k")).toBe("dk");
    expect(pairsOf(made.cloneNode())).toEqual(pairsOf(made));
    expect(made.attributes[0].cloneNode().specified).toBe(true);

    const other = parseDocument('<!DOCTYPE r [<!ATTLIST b n CDATA "dn">]><r/>');
    const settled = ["xmlns:q=urn:q", "q:k=dk", "n=dn?"];
    expect(pairsOf(other.importNode(made))).toEqual(settled);
    expect(pairsOf(other.documentElement.appendChild(made))).toEqual(settled);

    const copy = document.cloneNode(true).documentElement;
    copy.removeAttribute("p:x");
    expect(pairsOf(copy)).toEqual(["xmlns:p=urn:p", "p:x=dx?", "z=2", "y=dy?"]);
    document.doctype.remove();
    expect(pairsOf(document.createElement("b"))).toEqual([]);
  });

  test("the doctype has read-only entities and notations", () => {
    const document = parseDocument(XML);
    const { doctype } = document;
    expect(doctype).toMatchObject({ name: "a", publicId: "pub", systemId: "sys" });
    expect(doctype.internalSubset).toBe(XML.slice(XML.indexOf("[") + 1, XML.indexOf("]")));
    expect(doctype.processingInstructions).toEqual([{ target: "note", data: "this" }]);
    expect(doctype.attributeDefaults.get("a").get("y").value).toBe("dy");
    const { entities, notations } = doctype;
    expect(namesOf(entities)).toEqual(["e", "pic"]);
    expect(entities[0]).toMatchObject({ nodeType: 6, textContent: "text", parentNode: null });
    expect(entities[0].ownerDocument).toBe(document);
    expect(entities.getNamedItem("pic")).toMatchObject({ systemId: "a.gif", notationName: "gif" });
    expect(notations.item(0)).toMatchObject({ nodeType: 12, publicId: null, systemId: "viewer" });
    expect(thrownBy(() => entities.removeNamedItem("e"))).toBe("NoModificationAllowedError");
    expect(thrownBy(() => notations.setNamedItem(notations[0]))).toBe("NoModificationAllowedError");
    expect(thrownBy(() => document.appendChild(entities[0]))).toBe("HierarchyRequestError");
    expect(parseDocument("<!DOCTYPE a><a/>").doctype).toMatchObject({
      publicId: "",
      systemId: "",
      internalSubset: null,
    });
  });

  test("getElementById goes by type or xml:id, and follows changes", () => {
    const document = parseDocument(XML);
    const found = (...ids) => ids.map((id) => document.getElementById(id)?.tagName);
    const [b, c] = document.documentElement.children;
    expect(found("k1", "k2", "plain", "")).toEqual(["b", "c", "b", undefined]);
    b.attributes[0].value = "k2";
    expect(found("k1", "k2")).toEqual([undefined, "b"]);
    b.before(c);
    expect(found("k2")).toEqual(["c"]);
    c.removeAttribute("xml:id");
    expect(found("k2")).toEqual(["b"]);
    const fragment = document.createDocumentFragment();
    fragment.append(b.cloneNode());
    expect(fragment.getElementById("k2")).toBe(fragment.firstChild);
    document.doctype.remove();
    expect(found("k2")).toEqual([undefined]);
  });
});
