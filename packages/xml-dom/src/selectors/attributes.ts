export const OPERATORS = ["=", "~=", "|=", "^=", "$=", "*="] as const;

export type Operator = (typeof OPERATORS)[number];

const BLANKS = /[ \t\n\r\f]+/;

export function toAsciiLowerCase(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** The test that `[name operator "wanted"]` makes of a value. */
export function valueTest(operator: Operator, wanted: string): (value: string) => boolean {
  if (operator === "=") return (value) => value === wanted;
  if (operator === "|=") return (value) => value === wanted || value.startsWith(`${wanted}-`);
  if (wanted === "") return () => false;
  switch (operator) {
    case "~=":
      return (value) => value.includes(wanted) && value.split(BLANKS).includes(wanted);
    case "^=":
      return (value) => value.startsWith(wanted);
    case "$=":
      return (value) => value.endsWith(wanted);
    case "*=":
      return (value) => value.includes(wanted);
  }
}

/** The same with the flag `i`. */
export function caselessTest(operator: Operator, wanted: string): (value: string) => boolean {
  const accepts = valueTest(operator, toAsciiLowerCase(wanted));
  return (value) => accepts(toAsciiLowerCase(value));
}
