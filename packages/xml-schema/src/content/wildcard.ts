import type { Namespace } from "../names.js";
import { listOf, quote } from "../wording.js";

/** From the laxest to the strictest. */
export const PROCESSING = ["skip", "lax", "strict"] as const;

export type Processing = (typeof PROCESSING)[number];

/** Allows names by their namespace. XML Schema Part 1 §3.10. */
export class Wildcard {
  readonly kind = "wildcard";

  constructor(
    /** Whether it allows all namespaces but the listed ones. */
    readonly isNegated: boolean,
    readonly listed: ReadonlySet<Namespace>,
    readonly processing: Processing,
  ) {}

  allows(namespace: Namespace): boolean {
    return this.listed.has(namespace) !== this.isNegated;
  }

  isSubsetOf(other: Wildcard): boolean {
    if (!this.isNegated) return [...this.listed].every((namespace) => other.allows(namespace));
    return other.isNegated && [...other.listed].every((namespace) => this.listed.has(namespace));
  }

  isLaxerThan(other: Wildcard): boolean {
    return PROCESSING.indexOf(this.processing) < PROCESSING.indexOf(other.processing);
  }

  overlaps(other: Wildcard): boolean {
    const common = this.intersect(other);
    return common.isNegated || common.listed.size > 0;
  }

  /** Keeps this one's processing, as `unite` does. */
  intersect(other: Wildcard): Wildcard {
    const allows = (namespace: Namespace) => this.allows(namespace) && other.allows(namespace);
    return this.#combine(other, this.isNegated && other.isNegated, allows);
  }

  unite(other: Wildcard): Wildcard {
    const allows = (namespace: Namespace) => this.allows(namespace) || other.allows(namespace);
    return this.#combine(other, this.isNegated || other.isNegated, allows);
  }

  /** Version 1.0 can exclude one namespace at most, and only along with the names in none. */
  get isExpressible(): boolean {
    const { size } = this.listed;
    return !this.isNegated || size === 0 || (size <= 2 && this.listed.has(null));
  }

  /** For messages, as in `any element in a namespace other than "urn:a"`. */
  describe(noun: string): string {
    const uris = [...this.listed].flatMap((uri) => (uri === null ? [] : quote(uri)));
    if (!this.isNegated) {
      return `any ${noun} in ${listOf(this.listed.has(null) ? [...uris, "no namespace"] : uris) || "an empty list of namespaces"}`;
    }
    if (this.listed.size === 0) return `any ${noun}`;
    return `any ${noun} in a namespace${uris.length > 0 ? ` other than ${listOf(uris)}` : ""}`;
  }

  #combine(other: Wildcard, isNegated: boolean, allows: (uri: Namespace) => boolean): Wildcard {
    const listed = [...this.listed, ...other.listed].filter((uri) => allows(uri) !== isNegated);
    return new Wildcard(isNegated, new Set(listed), this.processing);
  }
}
