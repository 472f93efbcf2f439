// Makes typical queries from a document's own names and values, so that any file will do.
import { readFileSync } from "node:fs";
import { Cursor } from "@scan/xml-cursor";

/** Queries, and the namespaces of their prefixes. */
export interface QuerySet {
  readonly queries: readonly string[];
  readonly prefixes: Readonly<Record<string, string>>;
}

/** Where values occur: in an attribute of an element, or in a child that has only text. */
interface Field {
  /** The steps from the root to the first element that has it. */
  readonly path: readonly string[];
  readonly step: string;
  readonly values: string[];
}

interface OpenElement {
  readonly name: string;
  text: string;
  isLeaf: boolean;
}

const USABLE_VALUE = /^[^'\n\r\t]{1,200}$/;

function fieldsOf(path: string, prefixFor: (uri: string) => string): Field[] {
  const fields = new Map<string, Field>();
  const open: OpenElement[] = [];
  const nameOf = (uri: string | null, local: string): string =>
    uri ? `${prefixFor(uri)}:${local}` : local;

  function add(step: string, value: string): void {
    if (open.length === 0 || !USABLE_VALUE.test(value)) return;
    const key = `${open[open.length - 1].name}/${step}`;
    const field = fields.get(key) ?? { path: open.map(({ name }) => name), step, values: [] };
    field.values.push(value);
    fields.set(key, field);
  }

  for (const cursor = new Cursor(readFileSync(path)); cursor.read(); ) {
    const parent = open.at(-1);
    if (cursor.kind === "elementStart") {
      if (parent) parent.isLeaf = false;
      open.push({ name: nameOf(cursor.namespaceURI, cursor.localName), text: "", isLeaf: true });
      for (let index = 0; index < cursor.attributeCount; index++) {
        if (/^xmlns\b/.test(cursor.attributeName(index))) continue;
        const name = nameOf(cursor.attributeNamespaceURI(index), cursor.attributeLocalName(index));
        add(`@${name}`, cursor.attributeValue(index));
      }
    } else if (cursor.kind === "text" && parent?.isLeaf) {
      parent.text += cursor.content;
    } else if (cursor.kind === "elementEnd") {
      const { name, text, isLeaf } = open.pop() as OpenElement;
      if (isLeaf) add(name, text);
    }
  }
  return [...fields.values()];
}

function queriesOn({ path, step, values }: Field): string[] {
  const record = path[path.length - 1];
  const value = values[values.length >> 1];
  const part = [...value].slice(0, 5).join("");
  return [
    `//${record}/${step}`,
    `//${record}[${step} = '${value}']`,
    `count(//${record}[contains(${step}, '${part}')])`,
    `string(/${path.join("/")}[last()]/${step})`,
    `//${record}[string-length(${step}) > ${value.length} or not(*)]`,
  ];
}

/** Five queries each on the attribute and on the child element with the most different values. */
export function typicalQueries(path: string): QuerySet {
  const uris: string[] = [];
  const prefixFor = (uri: string): string =>
    `n${uris.includes(uri) ? uris.indexOf(uri) : uris.push(uri) - 1}`;
  const fields = fieldsOf(path, prefixFor)
    .map((field) => ({ field, variety: new Set(field.values).size }))
    .sort((a, b) => b.variety - a.variety)
    .map(({ field }) => field);
  const chosen = [true, false].flatMap(
    (isAttribute) => fields.find(({ step }) => step.startsWith("@") === isAttribute) ?? [],
  );
  const queries = ["count(//*)", ...chosen.flatMap(queriesOn)];
  const used = uris
    .map((uri, index) => [`n${index}`, uri])
    .filter(([prefix]) => queries.some((query) => query.includes(`${prefix}:`)));
  return { queries, prefixes: Object.fromEntries(used) };
}
