import { show } from "../errors.js";
import { print } from "../layout/printer.js";
import type { Markup } from "./markup.js";
import type { Name } from "./names.js";

/** The quote that the printer names. */
export function delimiterOf({ printer, depth, fail }: Markup): string {
  const quote = print(printer, printer.attributeDelimiter, depth) || '"';
  if (quote === '"' || quote === "'") return quote;
  return fail("bad-option", `"attributeDelimiter" is " or ', not ${show(quote)}`);
}

function printValue(markup: Markup, value: string): string {
  const { printer, escaper } = markup;
  if (printer.writeAttributeValue) {
    let written = "";
    printer.writeAttributeValue({ write: (chunk) => (written += chunk) }, value);
    return escaper.references(written);
  }
  if (printer.formatAttribute) return escaper.references(printer.formatAttribute(value));
  return delimiterOf(markup) === '"'
    ? `"${escaper.doubleQuoted(value)}"`
    : `'${escaper.singleQuoted(value)}'`;
}

/** An attribute as the printer has it, with the blank before it. Writes nothing. */
export function printAttribute(markup: Markup, name: Name, value: string): string {
  const { printer, escaper } = markup;
  if (markup.settings.hasPlainAttributes) {
    return `${name.attributeStart}${escaper.doubleQuoted(value)}"`;
  }
  const valid = escaper.valid(value);
  const depth = markup.depth - 1;
  const before = print(printer, printer.beforeAttributeName, depth) || " ";
  const left = print(printer, printer.afterAttributeName, depth);
  const right = print(printer, printer.beforeAttributeValue, depth);
  return `${before}${name.text}${left}=${right}${printValue(markup, valid)}`;
}
