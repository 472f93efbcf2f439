import type { Random } from "@scan/testkit";
import type { Context, Input } from "../harness/index.js";

const NAMES = ["i", "x2", "count", "total", "next_item", "bufferLength", "MAX_RETRIES", "value"];
const ENGLISH = ["the", "request", "was", "sent", "again", "after", "a", "short", "timeout"];
const GREEK = ["το", "αίτημα", "στάλθηκε", "ξανά", "μετά", "από", "λίγο"];

function sentence(random: Random, words: readonly string[]): string {
  return random.list(3, 14, () => random.pick(words)).join(" ");
}

function statement(random: Random): string {
  const operand = (): string => (random.chance(0.7) ? random.pick(NAMES) : `${random.size(1e5)}`);
  const term = (): string => `${operand()} ${random.pick("+-*/<>")} ${operand()}`;
  const call = `${random.pick(NAMES)}(${random.list(1, 3, term).join(", ")})`;
  return `${"  ".repeat(random.int(0, 3))}${random.pick(NAMES)} = ${call};\n`;
}

function setting(random: Random, words: readonly string[]): string {
  const comment = random.chance(0.4) ? `# ${sentence(random, words)}\n` : "";
  return `${comment}${random.pick(NAMES)} = "${sentence(random, words)}";\n`;
}

const SHAPES = {
  "short tokens": statement,
  "strings and comments": (random: Random) => setting(random, ENGLISH),
  "Greek strings and comments": (random: Random) => setting(random, GREEK),
};

/** A text in a small language of names, numbers, strings, comments and operators. */
export async function programInput(context: Context, shape: keyof typeof SHAPES): Promise<Input> {
  const { Random } = await import("@scan/testkit");
  const random = new Random(1);
  const length = context.quick ? 2_000 : 20_000;
  return context.write(shape, Array.from({ length }, () => SHAPES[shape](random)).join(""));
}

/** One text of each shape. */
export function programInputs(context: Context): Promise<Input[]> {
  const shapes = Object.keys(SHAPES) as (keyof typeof SHAPES)[];
  return Promise.all(shapes.map((shape) => programInput(context, shape)));
}
