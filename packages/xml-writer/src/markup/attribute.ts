import { show } from "../errors.js";
import { print } from "../layout/printer.js";
import type { Markup } from "./markup.js";
import type { Name } from "./names.js";
import { checkParts, type Parts, writeParts } from "./references.js";
import { copyShort } from "./short-value.js";

const DOUBLE_QUOTE = 0x22;

/** The quote that the printer names. */
export function delimiterOf({ printer, depth, fail }: Markup): string {
  const quote = print(printer, printer.attributeDelimiter, depth) || '"';
  if (quote === '"' || quote === "'") return quote;
  return fail("bad-option", `"attributeDelimiter" is " or ', not ${show(quote)}`);
}

/** The value with its quotes, if the printer sees to those itself. */
function printValue({ printer }: Markup, value: string): string | undefined {
  if (!printer.writeAttributeValue) return printer.formatAttribute?.(value);
  const pieces: string[] = [];
  printer.writeAttributeValue({ write: (chunk) => pieces.push(chunk) }, value);
  return pieces.join("");
}

/** All that comes before the value. */
function printLead({ printer, depth }: Markup, name: Name): string {
  const before = print(printer, printer.beforeAttributeName, depth - 1) || " ";
  const left = print(printer, printer.afterAttributeName, depth - 1);
  const right = print(printer, printer.beforeAttributeValue, depth - 1);
  return `${before}${name.text}${left}=${right}`;
}

function writeQuoted(markup: Markup, lead: string, parts: Parts): void {
  const { escaper, buffer } = markup;
  const quote = delimiterOf(markup);
  const { doubleQuoted, singleQuoted } = escaper.contexts;
  buffer.append(lead + quote);
  writeParts(markup, parts, quote === '"' ? doubleQuoted : singleQuoted);
  buffer.append(quote);
}

function printAttribute(markup: Markup, name: Name, value: string): void {
  const { escaper, buffer } = markup;
  const valid = escaper.valid(value);
  const lead = printLead(markup, name);
  const printed = printValue(markup, valid);
  if (printed === undefined) writeQuoted(markup, lead, [valid]);
  else buffer.append(lead + escaper.encodable(printed));
}

/** As `writeAttribute`. A printer's own quoting is passed over, since it would escape the references. */
export function writeAttributeParts(markup: Markup, name: Name, given: Parts): void {
  const parts = checkParts(markup, given);
  writeQuoted(markup, printLead(markup, name), parts);
}

/** Writes an attribute with the blank before it, or else throws and writes nothing. */
export function writeAttribute(markup: Markup, name: Name, value: string): void {
  if (!markup.settings.hasPlainAttributes) {
    printAttribute(markup, name, value);
    return;
  }
  const { buffer, escaper } = markup;
  escaper.write(name.attributeStart, value, escaper.contexts.doubleQuoted);
  buffer.appendByte(DOUBLE_QUOTE);
}

/** Stands in for `writeAttribute` where all is short and plain, and tells whether it could. */
export function copyAttribute(markup: Markup, name: Name, value: string): boolean {
  if (markup.settings.hasPlainAttributes === false) return false;
  const context = markup.escaper.contexts.doubleQuoted;
  return copyShort(markup.buffer, name.attributeStart, value, context, DOUBLE_QUOTE);
}
