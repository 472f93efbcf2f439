import { show } from "../errors.js";
import { print } from "../layout/printer.js";
import type { Markup } from "./markup.js";
import type { Name } from "./names.js";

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

function printAttribute(markup: Markup, name: Name, value: string): void {
  const { printer, escaper, buffer } = markup;
  const valid = escaper.valid(value);
  const depth = markup.depth - 1;
  const before = print(printer, printer.beforeAttributeName, depth) || " ";
  const left = print(printer, printer.afterAttributeName, depth);
  const right = print(printer, printer.beforeAttributeValue, depth);
  const start = `${before}${name.text}${left}=${right}`;
  const printed = printValue(markup, valid);
  if (printed !== undefined) {
    const encodable = escaper.encodable(printed);
    buffer.append(start);
    buffer.append(encodable);
    return;
  }
  const quote = delimiterOf(markup);
  const { doubleQuoted, singleQuoted } = escaper.contexts;
  buffer.append(start + quote);
  escaper.write(valid, quote === '"' ? doubleQuoted : singleQuoted);
  buffer.append(quote);
}

/** Writes an attribute with the blank before it, or else throws and writes nothing. */
export function writeAttribute(markup: Markup, name: Name, value: string): void {
  if (!markup.settings.hasPlainAttributes) {
    printAttribute(markup, name, value);
    return;
  }
  const { buffer, escaper } = markup;
  const start = buffer.length;
  buffer.appendPacked(name.attributeStart);
  escaper.write(value, escaper.contexts.doubleQuoted, start);
  buffer.appendByte(DOUBLE_QUOTE);
}
