import { show } from "../../errors.js";
import { type Container, type Member, Wrapper } from "../layout.js";
import { localOf, qualify, type XmlName } from "../names.js";

/** The name of an element or attribute, in a document or in a declaration. */
export interface Sighting {
  readonly what: "element" | "attribute";
  /** With a prefix, if that has no namespace. */
  readonly name: string;
  readonly namespace: string | null | undefined;
}

/** So many skipped elements are remembered for each object. */
const MOST_SKIPPED = 256;

/** The names of the elements that the open objects have skipped. It allocates nothing for one. */
export class SkippedNames {
  count = 0;
  readonly #names: string[] = [];
  readonly #namespaces: (string | null)[] = [];

  /** `first` is the count at which the innermost object began. */
  add(first: number, name: string, namespace: string | null): void {
    const { count } = this;
    if (
      count > first &&
      this.#names[count - 1] === name &&
      this.#namespaces[count - 1] === namespace
    )
      return;
    if (count - first >= MOST_SKIPPED) return;
    this.#names[count] = name;
    this.#namespaces[count] = namespace;
    this.count++;
  }

  since(first: number): Sighting[] {
    return this.#names
      .slice(first, this.count)
      .map((name, index) => sighting("element", name, this.#namespaces[first + index]));
  }
}

export function sighting(
  what: Sighting["what"],
  written: string,
  namespace: string | null | undefined,
): Sighting {
  return { what, name: namespace ? localOf(written) : written, namespace };
}

export function declared(what: Sighting["what"], { prefix, local, namespace }: XmlName): Sighting {
  return sighting(what, qualify(prefix, local), namespace);
}

/** The elements of `member`, and the wrappers on the way to them. */
export function elementsOf(container: Container, member: Member): Sighting[] {
  for (const part of container.parts.values()) {
    if (part instanceof Wrapper && part.members.includes(member)) {
      return [declared("element", part.form.name), ...elementsOf(part, member)];
    }
  }
  return member.forms.map(({ name }) => declared("element", name));
}

/** Whether one character is added, dropped or changed, or two neighbours are swapped. */
function differsByOneSlip(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const haveSameEnd = (skipA: number, skipB: number): boolean =>
    a.slice(at + skipA) === b.slice(at + skipB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && haveSameEnd(2, 2);
  return isSwap || haveSameEnd(1, 1) || haveSameEnd(1, 0) || haveSameEnd(0, 1);
}

/** From the closest kind of miss to the furthest. */
const MISSES: readonly ((a: string, b: string) => boolean)[] = [
  (a, b) => a === b,
  (a, b) => a.toLowerCase() === b.toLowerCase(),
  (a, b) => Math.max(a.length, b.length) > 3 && differsByOneSlip(a.toLowerCase(), b.toLowerCase()),
];

/** The candidate that comes closest to one of `wanted`, in words, if any comes close. */
export function nearMiss(
  wanted: readonly Sighting[],
  candidates: readonly Sighting[],
): string | undefined {
  for (const isNear of MISSES) {
    for (const candidate of candidates) {
      const { what, name, namespace } = candidate;
      const missed = wanted.find((one) => isNear(localOf(one.name), localOf(name)));
      if (missed === undefined) continue;
      const subject = `the ${what} ${show(name)}`;
      if (namespace) return `${subject} in the namespace ${show(namespace)}`;
      if (name.includes(":") || !missed.namespace) return subject;
      const isOpen = namespace === undefined && what === "element";
      return `${subject} in ${isOpen ? "its parent's namespace or in none" : "no namespace"}`;
    }
  }
  return undefined;
}
