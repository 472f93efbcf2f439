/** Counts checks and prints the ones that fail. */
export class Tally {
  passed = 0;
  failed = 0;

  /** Runs one check, which fails by throwing. Tells whether it passed. */
  check(label: string, body: () => void): boolean {
    try {
      body();
      this.passed++;
      return true;
    } catch (error) {
      this.failed++;
      console.log(`FAIL ${label}: ${error instanceof Error ? error.message : error}`);
      return false;
    }
  }

  /** Prints the closing line and sets the exit code. Having checked nothing is a failure. */
  finish(): void {
    console.log(`${this.passed} passed, ${this.failed} failed`);
    if (this.failed > 0 || this.passed === 0) process.exitCode = 1;
  }
}

/** Where two texts first differ, in words, or undefined if they are equal. */
export function textDifference(actual: string, expected: string): string | undefined {
  if (actual === expected) return undefined;
  let at = 0;
  while (actual[at] === expected[at]) at++;
  const near = (text: string): string => JSON.stringify(text.slice(Math.max(0, at - 40), at + 40));
  return `differs at ${at}\n  expected ${near(expected)}\n  actual   ${near(actual)}`;
}

/** Throws, showing the first difference, unless the texts are equal. */
export function assertSameText(actual: string, expected: string, subject = "text"): void {
  const difference = textDifference(actual, expected);
  if (difference) throw new Error(`${subject} ${difference}`);
}
