/** UTF-16 units shown on either side of the caret. */
const REACH = 60;

/** Makes text safe to print: input must not be able to send commands to a terminal. */
function printable(text: string): string {
  return text.replaceAll("\t", " ").replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, "\uFFFD");
}

/** Returns the line around `text[index]`, shortened if it is long, above a caret at `index`. */
export function caretExcerpt(text: string, index: number): string {
  let before = text.slice(Math.max(0, index - REACH), index).replace(/^.*[\r\n]/s, "");
  let after = text.slice(index, index + REACH).replace(/[\r\n].*/s, "");
  if (before.length === REACH) before = `…${before.replace(/^\p{Cs}/u, "")}`;
  if (after.length === REACH) after = `${after.replace(/\p{Cs}$/u, "")}…`;
  return `${printable(before + after)}\n${" ".repeat([...before].length)}^`;
}
