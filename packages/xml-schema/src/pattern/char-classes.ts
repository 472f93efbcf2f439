import { xmlBlankChars, xmlNameChars, xmlNameStartChars } from "@scan/core";
import { BLOCKS } from "./blocks.js";

/** Tells whether a code point is in a class. */
export type CharClass = (codePoint: number) => boolean;

const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

export function range(first: number, last: number): CharClass {
  return (codePoint) => codePoint >= first && codePoint <= last;
}

export function anyOf(classes: readonly CharClass[]): CharClass {
  return (codePoint) => classes.some((has) => has(codePoint));
}

export function not(has: CharClass): CharClass {
  return (codePoint) => !has(codePoint);
}

function categories(...names: readonly string[]): CharClass {
  let members: RegExp | undefined;
  return (codePoint) => {
    members ??= new RegExp(names.map((name) => `\\p{${name}}`).join("|"), "u");
    return members.test(String.fromCodePoint(codePoint));
  };
}

/** The class that `\p{name}` stands for. */
export function propertyClass(name: string): CharClass | undefined {
  if (CATEGORY.test(name)) return categories(name);
  const block = name.slice("Is".length);
  if (!name.startsWith("Is") || !Object.hasOwn(BLOCKS, block)) return undefined;
  const bounds = BLOCKS[block];
  return anyOf(bounds.flatMap((first, at) => (at % 2 === 0 ? range(first, bounds[at + 1]) : [])));
}

/** The class that a backslash and `letter` stand for, such as `\d` or `\S`. */
export function escapeClass(letter: string): CharClass | undefined {
  if ("SICDW".includes(letter)) return not(escapeClass(letter.toLowerCase()) as CharClass);
  if (letter === "s") return (codePoint) => xmlBlankChars.has(codePoint);
  if (letter === "i") return (codePoint) => xmlNameStartChars.has(codePoint);
  if (letter === "c") return (codePoint) => xmlNameChars.has(codePoint);
  if (letter === "d") return categories("Nd");
  return letter === "w" ? not(categories("P", "Z", "C")) : undefined;
}

/** What `.` matches. */
export function isNotLineEnd(codePoint: number): boolean {
  return codePoint !== 0x0a && codePoint !== 0x0d;
}
