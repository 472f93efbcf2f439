// Random calls for the differential test. Nodes are numbers here, so one call fits both DOMs.
import type { Random } from "@scan/testkit";

const XML = "http://www.w3.org/XML/1998/namespace";
const XMLNS = "http://www.w3.org/2000/xmlns/";
const NAMESPACES = [null, null, "", "urn:a", "urn:a", "urn:b", XML, XMLNS];
const LOCAL_NAMES = ["a", "b", "c", "p", "length", "__proto__", "xmlns", "é"];
const BAD_NAMES = ["", "1a", "a b", "a:b:c", ":a", "a:", "p:1"];
const NAMES = [...LOCAL_NAMES, "p:a", "q:a", "p:b", "xml:lang", "xmlns:p", "xmlns:q"];
const TEXTS = ["", "", "x", "some text", "urn:a", "urn:b", "]]>", "?>", "😀"];

const PARENTS = [1, 9, 11];
const CHILDREN = [1, 3, 4, 7, 8, 10];
const DATA = [3, 4, 7, 8];
const ALL = [1, 2, 3, 4, 7, 8, 9, 10, 11];

/** Stands for the node with this number. */
export class Ref {
  constructor(readonly id: number) {}
}

/** `method` ends in `=` for an assignment. */
export interface Call {
  target: Ref;
  method: string;
  args: unknown[];
}

export function randomCall(random: Random, nodes): Call {
  const ref = (node) => new Ref(nodes.indexOf(node));
  const ofType = (types) => random.pick(nodes.filter((node) => types.includes(node.nodeType)));
  const any = () => ref(random.chance(0.8) ? ofType([...CHILDREN, 11]) : ofType(ALL));
  const among = (list, other) =>
    list.length && random.chance(0.85) ? ref(random.pick(list)) : other();
  const child = (parent) => among(parent.childNodes, any);
  const near = (node) => (random.chance(0.3) ? child(node.parentNode ?? node) : any());
  const items = (node) => random.list(0, 3, () => (random.chance(0.2) ? text() : near(node)));
  const text = () => random.pick(TEXTS);
  const name = () => random.pick(random.chance(0.1) ? BAD_NAMES : NAMES);
  const local = () => random.pick(LOCAL_NAMES);
  const uri = () => random.pick(NAMESPACES);
  const offset = () => random.int(0, 6);
  const attr = () => ref(ofType([2]));

  const table = [
    [ALL, "appendChild", () => [any()]],
    [PARENTS, "appendChild", () => [any()]],
    [PARENTS, "insertBefore", (node) => [any(), random.chance(0.2) ? null : child(node)]],
    [PARENTS, "insertBefore", (node) => [child(node), child(node)]],
    [PARENTS, "replaceChild", (node) => [random.chance(0.3) ? child(node) : any(), child(node)]],
    [[9], "insertBefore", (node) => [ref(ofType([1, 10, 11])), child(node)]],
    [[9], "replaceChild", (node) => [ref(ofType([1, 10, 11])), child(node)]],
    [ALL, "removeChild", (node) => [child(node)]],
    [PARENTS, "append", items],
    [PARENTS, "prepend", items],
    [PARENTS, "replaceChildren", items],
    [CHILDREN, "before", items],
    [CHILDREN, "after", items],
    [CHILDREN, "replaceWith", items],
    [CHILDREN, "remove", () => []],
    [ALL, "normalize", () => []],
    [ALL, "cloneNode", () => [random.chance(0.5)]],
    [ALL, "textContent=", () => [random.chance(0.1) ? null : text()]],
    [ALL, "nodeValue=", () => [random.chance(0.1) ? null : text()]],
    [ALL, "contains", () => [any()]],
    // slimdom fails on some attributes here; order.test.ts covers them.
    [[...CHILDREN, 9, 11], "compareDocumentPosition", () => [ref(ofType([...CHILDREN, 9, 11]))]],
    [ALL, "lookupPrefix", () => [uri()]],
    [ALL, "lookupNamespaceURI", () => [random.pick([null, "", "p", "q"])]],
    [ALL, "isDefaultNamespace", () => [uri()]],
    [[1, 9], "getElementsByTagName", () => [random.chance(0.3) ? "*" : name()]],
    [
      [1, 9],
      "getElementsByTagNameNS",
      () => [random.pick(["*", uri()]), random.pick(["*", local()])],
    ],
    [[9], "importNode", () => [ref(ofType(ALL)), random.chance(0.5)]],
    [[9], "adoptNode", () => [ref(ofType([...CHILDREN, 9, 11]))]],
    [[9], "createElement", () => [name()]],
    [[9], "createElementNS", () => [uri(), name()]],
    [[9], "createAttribute", () => [name()]],
    [[9], "createAttributeNS", () => [uri(), name()]],
    [[9], "createTextNode", () => [text()]],
    [[9], "createCDATASection", () => [text()]],
    [[9], "createComment", () => [text()]],
    [[9], "createProcessingInstruction", () => [name(), text()]],
    [[9], "createDocumentFragment", () => []],
    [[1], "setAttribute", () => [name(), text()]],
    [[1], "setAttributeNS", () => [uri(), name(), text()]],
    [[1], "getAttribute", () => [name()]],
    [[1], "getAttributeNS", () => [uri(), local()]],
    [[1], "hasAttribute", () => [name()]],
    [[1], "hasAttributeNS", () => [uri(), local()]],
    [[1], "removeAttribute", () => [name()]],
    [[1], "removeAttributeNS", () => [uri(), local()]],
    [[1], "toggleAttribute", () => [name(), random.pick([undefined, true, false])]],
    [[1], "getAttributeNode", () => [name()]],
    [[1], "getAttributeNodeNS", () => [uri(), local()]],
    [[1], "setAttributeNode", () => [attr()]],
    [[1], "setAttributeNodeNS", () => [attr()]],
    [
      [1],
      "removeAttributeNode",
      (node) => [
        among(
          node.attributes.filter((one) => nodes.includes(one)),
          attr,
        ),
      ],
    ],
    [[2], "value=", () => [text()]],
    [DATA, "data=", () => [text()]],
    [DATA, "appendData", () => [text()]],
    [DATA, "insertData", () => [offset(), text()]],
    [DATA, "deleteData", () => [offset(), offset()]],
    [DATA, "replaceData", () => [offset(), offset(), text()]],
    [DATA, "substringData", () => [offset(), offset()]],
    [[3, 4], "splitText", () => [offset()]],
  ];
  const [types, method, makeArgs] = random.pick(table);
  const target = ofType(types);
  return { target: ref(target), method, args: makeArgs(target) };
}
