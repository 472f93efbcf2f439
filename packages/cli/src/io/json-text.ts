import type { TextOutput } from "./text-output.js";

/** Prints a piece at a time and on one line, with no recursion and no long string. */
function printPieces(output: TextOutput, root: unknown): void {
  const open: { entries: [string, unknown][]; index: number; isArray: boolean }[] = [];
  const begin = (value: unknown): void => {
    if (typeof value !== "object" || value === null) output.write(JSON.stringify(value));
    else {
      const isArray = Array.isArray(value);
      open.push({ entries: Object.entries(value), index: 0, isArray });
      output.write(isArray ? "[" : "{");
    }
  };
  begin(root);
  for (let top = open.at(-1); top; top = open.at(-1)) {
    if (top.index === top.entries.length) {
      open.pop();
      output.write(top.isArray ? "]" : "}");
      continue;
    }
    const [key, value] = top.entries[top.index++];
    if (top.index > 1) output.write(",");
    if (!top.isArray) output.write(`${JSON.stringify(key)}:`);
    begin(value);
  }
}

/** Prints a value as JSON, and a line end. One too deep or long for the engine is not indented. */
export function printJson(output: TextOutput, value: unknown, indent?: string): void {
  let text: string | undefined;
  try {
    text = JSON.stringify(value, undefined, indent);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  if (text === undefined) printPieces(output, value);
  else output.write(text);
  output.write("\n");
}
