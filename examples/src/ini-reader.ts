import { CharSwitch, canRead, nextWordUntil, Scanner, skipWordUntil } from "@scan/core";
import { type ChunkInput, textChunks } from "@scan/lexers";

/** The values by key, for each section. Keys before the first header are in the section `""`. */
export type Ini = Map<string, Map<string, string>>;

type IniScanner = Scanner<string | undefined>;

const commentStarts = CharSwitch.of(";", "#");
const quotedEnds = CharSwitch.of('"', "\n");

/**
 * Reads `[section]` headers, `key = value` lines and comments from a string, bytes or chunks, such
 * as those of `fileChunks(path)`. Throws a `ScanError` with a position.
 */
export function readIni(input: ChunkInput, file?: string): Ini {
  const scanner = new Scanner(textChunks(input, { file }), file);
  const ini: Ini = new Map();
  let section = "";
  for (let char = scanner.peekSpaces().value; char; char = scanner.peekSpaces().value) {
    if (char === "[") {
      section = readHeader(scanner);
      entriesOf(ini, section);
    } else if (!commentStarts.has(char)) readEntry(scanner, entriesOf(ini, section));
    endLine(scanner);
  }
  return ini;
}

/** Adds the section if it is new. */
function entriesOf(ini: Ini, section: string): Map<string, string> {
  const entries = ini.get(section) ?? new Map();
  ini.set(section, entries);
  return entries;
}

function readHeader(scanner: IniScanner): string {
  const bracket = scanner.nextPos();
  const name = scanner.trimSpacesWhile((char) => char !== "]" && char !== "\n");
  if (!canRead(scanner, "]")) scanner.fail("unclosed-header", 'This "[" has no "]"', bracket);
  if (name.value === "") scanner.fail("missing-name", "Expected the name of a section");
  scanner.discard();
  return name.value;
}

function readEntry(scanner: IniScanner, entries: Map<string, string>): void {
  const key = scanner.trimSpacesWhile((char) => char !== "=" && char !== "\n");
  if (!canRead(scanner, "=")) scanner.fail("missing-equals", 'This key has no "="', key);
  if (key.value === "") scanner.fail("missing-name", "Expected a key");
  if (entries.has(key.value)) scanner.fail("repeated-key", "This key is already set", key);
  scanner.discard();
  entries.set(key.value, readValue(scanner));
}

/** Quotes keep blanks, `;` and `#` in a value. */
function readValue(scanner: IniScanner): string {
  const first = scanner.peekSpacesNoNl();
  if (first.value !== '"') {
    return scanner.trimSpacesWhile((char) => char !== "\n" && !commentStarts.has(char)).value;
  }
  scanner.discard();
  const value = nextWordUntil(scanner, quotedEnds);
  if (scanner.nextPos().value !== '"') scanner.fail("unclosed-quote", "Unclosed quote", first);
  return value;
}

function endLine(scanner: IniScanner): void {
  const { value = "\n" } = scanner.peekSpacesNoNl();
  if (commentStarts.has(value)) skipWordUntil(scanner, "\n");
  else if (value !== "\n") scanner.fail("unexpected-text", "Expected the end of the line");
}
