/** Spells out what a terminal would obey, in text that must stay on one line, such as a path. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Like `printable`, for text of many lines: tabs and line feeds stay. */
export function printableLines(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, printable);
}

/** "1 error", "2 errors". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
