// The lexical forms of XML Schema Part 2. None allows blanks around it, so callers trim first.

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;
const FINITE_DOUBLE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** Whether `text` is an `xs:integer`, such as `-012`. XML Schema Part 2 §3.3.13. */
export function isXsdInteger(text: string): boolean {
  return INTEGER.test(text);
}

/** Whether `text` is an `xs:decimal`, such as `168.10` or `.5`. XML Schema Part 2 §3.2.3. */
export function isXsdDecimal(text: string): boolean {
  return DECIMAL.test(text);
}

/** Whether `text` is an `xs:double` other than `INF`, `-INF` and `NaN`. XML Schema Part 2 §3.2.5. */
export function isXsdFiniteDouble(text: string): boolean {
  return FINITE_DOUBLE.test(text);
}
