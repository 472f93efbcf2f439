import { Random } from "@scan/testkit";
import { SaxParser } from "@scan/xml-cursor";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { indenter, minimalizer, Writer, WriterError } from "../src/index.js";

const XML = "http://www.w3.org/XML/1998/namespace";
const XMLNS = "http://www.w3.org/2000/xmlns/";
const PIECES = [
  ..."<>&\"'\t\n\r -]?aé€🙂\x7f\x85\u2028\uFEFF\uFFFD",
  ...[
    "]]>",
    "--",
    "?>",
    "-->",
    "&amp;",
    "&#10;",
    "\r\n",
    "</a>",
    "<![CDATA[",
    "a run of plain words",
  ],
];
const FORBIDDEN = ["\0", "\x0c", "\ud83d", "\ude42", "\ufffe", "\uffff"];
const NAMES = "a b é Ж p:a q:a p:b ns1:a xml:lang xmlns xmlns:p xmlns:q xmlns:xml".split(" ");
const URIS = ["urn:1", "urn:2", 'urn:"<&\n3', "", XML, XMLNS];
const NOT_XML_CHAR = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Events as lists of strings, with adjacent text joined. */
class Log {
  events = [];
  add(...event) {
    this.events.push(event);
    return event;
  }
  text(text) {
    const last = this.events.at(-1);
    if (last?.[0] === "text") last[1] += text;
    else if (text !== "") this.add("text", text);
  }
}

/** Makes random calls, and notes what those that succeed were given. */
class Caller {
  log = new Log();
  refused = 0;
  /** The start event of each open element. */
  open = [];

  constructor(random, writer, invalidCharacters) {
    Object.assign(this, { random, writer });
    this.valid = (text) => text.replace(NOT_XML_CHAR, invalidCharacters === "drop" ? "" : "\uFFFD");
  }

  hostile() {
    const { random } = this;
    return random.list(0, 4, () => random.pick(random.chance(0.05) ? FORBIDDEN : PIECES)).join("");
  }

  name() {
    return this.random.chance(0.1) ? this.hostile() : this.random.pick(NAMES);
  }

  /** A plain call promises the qualified name, and an NS call the namespace and the local name. */
  calls = {
    startElement: (name) => [[name], () => this.open.push(this.log.add("start", { name }, []))],
    startElementNS: (name, uri) => [
      [uri, name],
      () => this.open.push(this.log.add("start", { uri, local: name.split(":").at(-1) }, [])),
    ],
    writeAttribute: (name, uri, text) => {
      const value = name.startsWith("xmlns") ? uri : text;
      return [[name, value], () => this.open.at(-1)[2].push({ name, value: this.valid(value) })];
    },
    writeAttributeNS: (name, uri, text) => {
      const value = name.startsWith("xmlns") ? "urn:2" : text;
      const promised = { uri, local: name.split(":").at(-1), value: this.valid(value) };
      return [[uri, name, value], () => this.open.at(-1)[2].push(promised)];
    },
    closeElement: () => [[], () => this.open.pop() && this.log.add("end")],
    writeText: (_, __, text) => [[text], () => this.open.length && this.log.text(this.valid(text))],
    writeCDATA: (_, __, text) => [[text], () => this.log.text(this.valid(text))],
    writeComment: (_, __, text) => [[text], () => this.log.add("comment", this.valid(text))],
    writeProcessingInstruction: (name, _, text) => [
      [name, text],
      () => this.log.add("instruction", name, this.valid(text)),
    ],
  };

  call(method, name = this.name()) {
    const [args, note] = this.calls[method](name, this.random.pick(URIS), this.hostile());
    this.attempt(() => this.writer[method](...args), note);
  }

  attempt(action, note) {
    const before = this.writer.toString();
    try {
      action();
    } catch (error) {
      if (!(error instanceof WriterError)) throw error;
      expect(this.writer.toString()).toBe(before);
      this.refused++;
      return;
    }
    note();
  }

  document() {
    const { random, writer } = this;
    if (random.chance(0.5)) writer.writeXMLDeclaration();
    if (random.chance(0.5)) {
      const publicId = random.pick([null, "-//A//EN", this.hostile()]);
      const systemId = this.hostile();
      const ids = [publicId === null ? null : this.valid(publicId), this.valid(systemId)];
      this.attempt(
        () => writer.startDoctype({ name: "a", publicId, systemId }).closeDoctype(),
        () => this.log.add("doctype", ...ids),
      );
    }
    this.call("startElement", "root");
    for (let count = random.int(0, 60); count > 0; count--) {
      const method = random.pick(Object.keys(this.calls));
      if (method === "closeElement" && this.open.length === 1 && random.chance(0.9)) continue;
      this.call(method);
      while (method.startsWith("start") && random.chance(0.7)) {
        this.call(random.pick(["writeAttribute", "writeAttributeNS"]));
      }
    }
    while (this.open.length > 0) this.call("closeElement");
    writer.end();
  }
}

function readWithCursor(input) {
  const log = new Log();
  const named = ({ name, namespaceURI, localName }) => ({
    name,
    uri: namespaceURI ?? "",
    local: localName,
  });
  new SaxParser({
    onDocType: ({ docType }) => log.add("doctype", docType.publicId, docType.systemId),
    onElementStart: (node) =>
      log.add(
        "start",
        named(node),
        node.attributes().map((one) => ({ ...named(one), value: one.value })),
      ),
    onElementEnd: () => log.add("end"),
    onText: (node) => log.text(node.content),
    onComment: (node) => log.add("comment", node.content),
    onProcessingInstruction: (node) => log.add("instruction", node.name, node.content),
  }).end(input);
  return log.events;
}

function readWithSaxes(text) {
  const log = new Log();
  const parser = new SaxesParser({ xmlns: true });
  let depth = 0;
  parser.on("doctype", (source) => {
    const [, publicId = null, literal] = /(?:PUBLIC "(.*?)"|SYSTEM) (.*)/s.exec(source);
    log.add("doctype", publicId, literal.slice(1, -1));
  });
  parser.on("opentag", (tag) => ++depth && log.add("start", tag, Object.values(tag.attributes)));
  parser.on("closetag", () => depth-- && log.add("end"));
  parser.on("text", (data) => depth > 0 && log.text(data));
  parser.on("cdata", (data) => log.text(data));
  parser.on("comment", (data) => log.add("comment", data));
  parser.on("processinginstruction", ({ target, body }) => log.add("instruction", target, body));
  parser.write(text).close();
  return log.events;
}

/** The writer may add declarations, so only those that were asked for are compared. */
function expectReadBack(actual, promised) {
  const isDeclaration = ({ name, uri }) => uri === XMLNS || /^xmlns(?::|$)/.test(name);
  const withoutDeclarations = (events) =>
    events.map((event) =>
      event[0] === "start"
        ? event.with(
            2,
            event[2].filter((one) => !isDeclaration(one)),
          )
        : event,
    );
  expect(withoutDeclarations(actual)).toMatchObject(withoutDeclarations(promised));
  promised.forEach(([kind, , attributes], index) => {
    for (const declaration of kind === "start" ? attributes.filter(isDeclaration) : []) {
      expect(actual[index][2]).toContainEqual(expect.objectContaining(declaration));
    }
  });
}

test("each random call throws, or reads back as given in two parsers", () => {
  let events = 0;
  let refused = 0;
  for (let seed = 1; seed <= 1000; seed++) {
    const random = new Random(seed);
    const invalidCharacters = random.pick(["error", "error", "replace", "drop"]);
    const encoding = random.pick([undefined, "utf-8", "utf-16le", "latin1", "us-ascii"]);
    const printer = random.pick([minimalizer, { attributeDelimiter: "'", beforeElementEnd: "\n" }]);
    const chunks = [];
    const writer = new Writer(
      { write: (chunk) => chunks.push(chunk) },
      { invalidCharacters, encoding, printer },
    );
    const caller = new Caller(random, writer, invalidCharacters);
    caller.document();

    const output = encoding ? Buffer.concat(chunks) : chunks.join("");
    expectReadBack(readWithCursor(output), caller.log.events);
    expectReadBack(readWithSaxes(output.toString(encoding?.replace("us-", ""))), caller.log.events);
    events += caller.log.events.length;
    refused += caller.refused;
  }
  expect(events).toBeGreaterThan(10_000);
  expect(refused).toBeGreaterThan(10_000);
});

test("under the indenter, an element that was given text reads back exactly", () => {
  for (let seed = 1; seed <= 500; seed++) {
    const writer = new Writer(undefined, { printer: indenter() });
    const caller = new Caller(new Random(seed), writer, "error");
    caller.document();
    const actual = readWithSaxes(writer.toString());
    const promised = caller.log.events;

    // Walks both lists. Whatever the actual one has over must be blanks outside mixed content.
    const open = [];
    let next = 0;
    const withoutIndentation = actual.filter((event) => {
      const parent = open.at(-1);
      if (event[0] === "text" && promised[next][0] !== "text") {
        expect(event[1]).toMatch(/^\n *$/);
        for (const element of open) element.isIndented = true;
        return false;
      }
      next++;
      if (event[0] === "text") parent.hasText = true;
      if (event[0] === "start") open.push({});
      if (event[0] === "end") expect(open.pop()).not.toEqual({ hasText: true, isIndented: true });
      return true;
    });
    expectReadBack(withoutIndentation, promised);
  }
});
