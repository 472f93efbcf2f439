import { anyOfProperties } from "./chars/properties.js";

/** UTF-16 units shown on either side of the caret. */
const REACH = 60;

let unprintable: RegExp | undefined;

/** Makes text safe to print: input must not be able to send commands to a terminal. */
function printable(text: string): string {
  unprintable ??= anyOfProperties("Cc", "Cs", "Bidi_Control");
  return text.replaceAll("\t", " ").split(unprintable).join("\uFFFD");
}

/** Returns the line around `text[index]`, shortened if it is long, above a caret at `index`. */
export function caretExcerpt(text: string, index: number): string {
  let before = text.slice(Math.max(0, index - REACH), index).replace(/^.*[\r\n]/s, "");
  let after = text.slice(index, index + REACH).replace(/[\r\n].*/s, "");
  if (before.length === REACH) before = `…${before.replace(/^[\uDC00-\uDFFF]/, "")}`;
  if (after.length === REACH) after = `${after.replace(/[\uD800-\uDBFF]$/, "")}…`;
  return `${printable(before + after)}\n${" ".repeat([...before].length)}^`;
}
