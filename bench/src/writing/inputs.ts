import type { Context, Input } from "../harness/index.js";
import { makeRows, ROW_SHAPES, type Row } from "./records.js";

const ROW_COUNT = 10_000;

/** The document that the rows stand for. It gives the size and the expected content. */
function documentOf(rows: Row[]): string {
  const escaped = (text: string): string => text.replace(/&/g, "&amp;").replace(/</g, "&lt;");
  const elements = rows.map(({ name, attributes, children }) => {
    const fields = attributes.map(([key, value]) => ` ${key}="${escaped(value)}"`).join("");
    const content = children.map(([key, text]) => `<${key}>${escaped(text)}</${key}>`).join("");
    return content === "" ? `<${name}${fields}/>` : `<${name}${fields}>${content}</${name}>`;
  });
  return `<rows>${elements.join("")}</rows>`;
}

/** One input for each shape of record. */
export function rowInputs({ write }: Context): Input[] {
  return Object.keys(ROW_SHAPES).map((shape) =>
    write(shape, documentOf(makeRows(shape, ROW_COUNT))),
  );
}

/** The records that an input stands for. */
export function rowsOf({ name }: Input): Row[] {
  return makeRows(name, ROW_COUNT);
}
