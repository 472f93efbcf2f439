import type { AttributeRules } from "../dtd/dtd.js";
import { quote } from "../errors.js";
import {
  CDATA,
  DOCTYPE,
  DOCUMENT,
  ELEMENT_END,
  ELEMENT_START,
  END_OF_INPUT,
  EXTRA,
  FOLLOWING,
  INDENT,
  INSTRUCTION,
  KIND_MASK,
  MATCHED,
  NAME_SHIFT,
  NAMESPACED,
  NEXT_SEGMENT,
  RECORD_WORDS,
  TEXT,
} from "../tape/layout.js";
import { Name } from "../tape/names.js";
import type { Tape } from "../tape/tape.js";
import { describeAmplification } from "../tokenizer/entities.js";
import type { Tokenizer } from "../tokenizer/tokenizer.js";
import { isBlankText, noteSpace } from "./blanks.js";
import { missingDefaults } from "./defaults.js";
import { enterScope } from "./namespaces.js";
import { CLOSED, Recovery } from "./recovery.js";
import { type Binding, BUILT_IN_BINDING, NamespaceScope } from "./scope.js";

/** What an element inherits from those around it. */
export interface Surroundings {
  readonly depth: number;
  readonly binding: Binding;
  readonly preservesSpace: boolean;
}

const TOP_LEVEL: Surroundings = { depth: 0, binding: BUILT_IN_BINDING, preservesSpace: false };

/** No scope has this id, and no name has it cached. */
const ANY_SCOPE = -2;
const NO_KIND = -1;

/**
 * Steps over the tape from node to node, and checks all that spans tokens: nesting, namespaces
 * and the one root. Every way of reading stands on it.
 *
 * A replay is a reader on a view of one element's records, which another reader has checked.
 */
export class Reader extends Recovery {
  readonly hasNamespaces: boolean;
  scope: NamespaceScope;
  /** Whether the end came before any node. */
  wasEmpty = false;
  /** Gives a replay more of its element, or `undefined` if it has had all. */
  nextView: (() => Tape | undefined) | undefined = undefined;
  readonly #maxOpen: number;
  /** From this level down, the namespaces in scope are those of the last start tag. */
  #plainLevel: number;
  /** The id of that scope, unless names need no check. */
  #plainScopeId = ANY_SCOPE;
  #rules: ReadonlyMap<string, AttributeRules> | undefined = undefined;
  /** For each level, whether `xml:space="preserve"` holds; unset unless blanks are skipped. */
  #preservesSpace: boolean[] | undefined;
  /** TEXT, unless blanks are skipped. */
  readonly #quickText: number;
  /** ELEMENT_START, unless `#rules` or `#preservesSpace` is set and each tag has to be adjusted. */
  #quickTag = ELEMENT_START;
  #hasBegun: boolean;
  #stopsAtDocument = false;
  #hasSeenElement = false;

  constructor(tokenizer: Tokenizer, tape: Tape = tokenizer.tape, outer: Surroundings = TOP_LEVEL) {
    super(tokenizer, tape, outer !== TOP_LEVEL);
    const { options, limits } = tokenizer.source;
    this.hasNamespaces = options.namespaces !== false;
    this.scope = new NamespaceScope(outer.binding);
    this.outerDepth = outer.depth;
    this.#maxOpen = Math.floor(Math.min(limits.depth, 2 ** 30 - 1));
    this.#plainLevel = this.#maxOpen;
    this.#preservesSpace = options.skipBlankText ? [outer.preservesSpace] : undefined;
    this.#quickText = options.skipBlankText ? NO_KIND : TEXT;
    this.#hasBegun = this.isReplay;
    this.#takeRules();
  }

  /** What the current start tag inherits. */
  get surroundings(): Surroundings {
    const depth = this.depth - 1;
    let binding = this.scope.top;
    while (binding.depth > depth) binding = binding.previous as Binding;
    return { depth, binding, preservesSpace: this.#preservesSpace?.[this.openCount - 1] === true };
  }

  /** The name of an end tag or a doctype, or an instruction's target; otherwise `""`. */
  get otherName(): string {
    const { kind } = this;
    if (kind === ELEMENT_END) return this.element.text;
    if (kind === INSTRUCTION) return this.names[this.head >>> NAME_SHIFT].text;
    return kind === DOCTYPE ? (this.tokenizer.source.dtd?.name as string) : "";
  }

  begin(): boolean {
    if (this.#hasBegun || this.#stopsAtDocument || this.isAtEnd) return true;
    this.#stopsAtDocument = true;
    try {
      return this.step();
    } finally {
      this.#stopsAtDocument = false;
    }
  }

  /**
   * Moves to the next node. Returns false at the end, or if that node has not arrived yet.
   *
   * It stands in for `#takeNode` on records that need no further check. It is short enough to be
   * inlined, and compares with `true` since the engine tests any other truth in many steps.
   */
  step(): boolean {
    const { tape } = this;
    const at = tape.next;
    const head = at < tape.length ? this.words[at] : END_OF_INPUT;
    let count = 0;
    if ((head & (KIND_MASK | MATCHED)) === (ELEMENT_END | MATCHED)) this.openCount--;
    else if ((head & KIND_MASK) !== this.#quickText) {
      if (!this.#opensQuickly(head)) return this.#stepOtherwise(head) === true;
      count = this.words[at + EXTRA];
    }
    this.at = at;
    this.head = head;
    this.writtenCount = this.knownCount = count;
    tape.next = at + RECORD_WORDS * (count + 1);
    return true;
  }

  /** Steps on until no more than `count` elements are open. */
  skipTo(count: number): void {
    while (this.openCount > count) {
      this.#skipPlain(count);
      if (!this.step()) return;
    }
  }

  /** Passes the quick records that are next, for a caller that takes them from the tape. Step after it. */
  passQuickRecords(count: number): void {
    if (this.#quickTag !== NO_KIND) this.#skipPlain(count);
  }

  /** An independent reader at the same place, unless the input can be read only once. */
  save(): Reader | undefined {
    const { tape, isReplay } = this;
    const tokenizer = isReplay ? this.tokenizer : this.tokenizer.save();
    if (!tokenizer || this.nextView) return undefined;
    const copy = isReplay
      ? new Reader(tokenizer, tape.view(tape.next, tape.length, tape.segmentIndex), {
          ...TOP_LEVEL,
        })
      : new Reader(tokenizer);
    const { openCount } = this;
    copy.standOn(this);
    copy.scope = this.scope.copy();
    copy.wasEmpty = this.wasEmpty;
    copy.#preservesSpace = this.#preservesSpace?.slice(0, openCount + 1);
    copy.#hasBegun = this.#hasBegun;
    copy.#hasSeenElement = this.#hasSeenElement;
    return copy;
  }

  /** Opens the element if the record is a start tag that needs nothing else. */
  #opensQuickly(head: number): boolean {
    if ((head & (KIND_MASK | NAMESPACED)) !== this.#quickTag) return false;
    const name = this.names[head >>> NAME_SHIFT];
    if (!this.#isPlain(name)) return false;
    this.open[this.openCount++] = name;
    this.startName = name.text;
    return true;
  }

  /** Whether an element without namespaced attributes can open with nothing more to do. */
  #isPlain(name: Name): boolean {
    const level = this.openCount;
    return (
      level >= this.#plainLevel &&
      level < this.#maxOpen &&
      (name.scopeId === this.#plainScopeId || this.#plainScopeId === ANY_SCOPE)
    );
  }

  /** Stands in for `step` on a run of its quick records that leaves more than `count` open. */
  #skipPlain(count: number): void {
    const { tape, words, names, open } = this;
    const { length } = tape;
    let at = tape.next;
    while (at < length) {
      const head = words[at];
      let size = RECORD_WORDS;
      if ((head & (KIND_MASK | NAMESPACED)) === ELEMENT_START) {
        const name = names[head >>> NAME_SHIFT];
        if (!this.#isPlain(name)) break;
        if (this.#quickTag === NO_KIND && !this.#skipsAdjusting(name)) break;
        open[this.openCount++] = name;
        size += RECORD_WORDS * words[at + EXTRA];
      } else if ((head & (KIND_MASK | MATCHED)) === (ELEMENT_END | MATCHED)) {
        if (this.openCount === count + 1) break;
        this.openCount--;
      } else if ((head & KIND_MASK) !== TEXT) break;
      this.at = at;
      this.head = head;
      at += size;
    }
    tape.next = at;
    // An error handler may look at the node before the next step has left it.
    if (this.kind === ELEMENT_START) this.startName = this.element.text;
  }

  /** Does what adjusting a plain tag would if it is only skipped, unless that takes the DTD. */
  #skipsAdjusting(name: Name): boolean {
    const preservesSpace = this.#preservesSpace;
    if (preservesSpace) preservesSpace[this.openCount + 1] = preservesSpace[this.openCount];
    return this.#rules?.has(name.text) !== true;
  }

  /** Takes the record with this head, for which `step` has no quick way. */
  #stepOtherwise(head: number): boolean {
    const { tape } = this;
    if (head === (TEXT | INDENT) && this.#preservesSpace?.[this.openCount] === false) {
      // Markup comes after a text, so this recurses only once.
      tape.next += RECORD_WORDS;
      return this.step();
    }
    this.forgetTag();
    try {
      if ((head & KIND_MASK) !== ELEMENT_START) return this.#takeNode();
      this.at = tape.next;
      this.#openElement(head);
      return true;
    } catch (signal) {
      if (signal === CLOSED) return false;
      throw signal;
    }
  }

  #takeNode(): boolean {
    for (;;) {
      const { tape } = this;
      // An error handler may have closed the reader in the middle of a token.
      if (this.isAtEnd) tape.next = tape.length;
      const at = tape.next;
      if (at === tape.length) {
        if (this.#refill()) continue;
        return this.isReplay && this.#endReplay();
      }
      const head = tape.words[at];
      const kind = head & KIND_MASK;
      this.at = at;
      if (kind === ELEMENT_START) {
        this.#openElement(head);
        return true;
      }
      if (kind === END_OF_INPUT) return this.#endInput();
      if (kind === ELEMENT_END ? this.closeElement(head) : this.#takeOther(head)) return true;
    }
  }

  #refill(): boolean {
    this.throwIfFailed();
    if (this.isAtEnd) return false;
    if (this.isReplay) {
      const view = this.nextView?.();
      if (view) this.tape = view;
      this.followTape();
      return view !== undefined;
    }
    try {
      this.tape.recycle();
      return this.tokenizer.fill(this.openCount === 0, this.#hasSeenElement);
    } catch (error) {
      return this.fail(error);
    } finally {
      this.followTape();
    }
  }

  #openElement(head: number): void {
    const { at, openCount } = this;
    const name = this.names[head >>> NAME_SHIFT];
    if (openCount === 0 || openCount >= this.#maxOpen) this.#checkLevel(name);
    this.head = head;
    this.open[this.openCount++] = name;
    this.startName = name.text;
    this.writtenCount = this.knownCount = this.words[at + EXTRA];
    this.tape.next = at + RECORD_WORDS * (1 + this.writtenCount);
    const rules = this.#rules?.get(name.text);
    if (this.#quickTag === NO_KIND) this.#adjustTag(rules);
    if (this.hasNamespaces) {
      enterScope(this, name, (head & NAMESPACED) !== 0 || rules?.hasNamespacedDefault === true);
    }
    this.#plainLevel = Math.max(1, this.scope.top.depth - this.outerDepth);
    this.#plainScopeId = this.hasNamespaces && !this.isReplay ? this.scope.id : ANY_SCOPE;
  }

  /** Gives the current start tag what the DTD says of it, and notes its `xml:space`. */
  #adjustTag(rules: AttributeRules | undefined): void {
    this.tokenized = rules?.tokenized.size ? rules.tokenized : undefined;
    if (rules !== undefined) {
      const { source } = this.tokenizer;
      if (!this.isReplay && source.exceedsExpansion(rules.cost, this.endOffset)) {
        this.fail(this.error("entity-limit", describeAmplification(source), this.start));
      }
      this.supplied = missingDefaults(this, rules.defaults);
      this.knownCount = this.writtenCount + this.supplied.length;
    }
    if (this.#preservesSpace !== undefined) noteSpace(this, this.#preservesSpace);
  }

  #checkLevel(name: Name): void {
    if (this.openCount >= this.#maxOpen) {
      const reason = `Elements are nested more than ${this.#maxOpen} deep; raise "limits.depth" to read them`;
      this.fail(this.error("depth-limit", reason, this.start));
    }
    if (this.#hasSeenElement && !this.tokenizer.source.options.fragment) {
      this.fault(
        "multiple-roots",
        `${quote(name.text)} is a second root element; set "fragment" to allow several`,
      );
    }
    this.#hasSeenElement = true;
  }

  /** Takes a record that is no tag. Returns whether it is a node. */
  #takeOther(head: number): boolean {
    const { tape } = this;
    const kind = head & KIND_MASK;
    tape.next += RECORD_WORDS;
    if (kind === NEXT_SEGMENT) {
      tape.moveToSegment(tape.segmentIndex + 1);
      this.followTape();
      return false;
    }
    const previous = this.head;
    this.head = head;
    if (kind === DOCUMENT) return this.#takeDeclaration();
    if (kind === DOCTYPE) this.#takeRules();
    else if (
      kind === TEXT &&
      this.#preservesSpace?.[this.openCount] === false &&
      isBlankText(this)
    ) {
      this.head = previous;
      return false;
    } else if (kind === CDATA && this.openCount === 0 && !this.tokenizer.source.options.fragment) {
      this.fault("text-outside-root", "A CDATA section is not allowed outside the root element");
    }
    return true;
  }

  #takeDeclaration(): boolean {
    this.#hasBegun = true;
    if (this.head & FOLLOWING) {
      this.#requireRoot();
      this.#hasSeenElement = false;
      this.tokenized = undefined;
      this.#takeRules();
    } else if (!this.#stopsAtDocument) return false;
    const fields = Object.entries(this.tokenizer.source.declaration ?? {});
    this.supplied = fields.map(([field, value]) => ({ name: new Name(field), value }));
    return true;
  }

  #takeRules(): void {
    const rules = this.tokenizer.source.dtd?.rules;
    this.#rules = rules?.size ? rules : undefined;
    this.#quickTag = this.#rules || this.#preservesSpace ? NO_KIND : ELEMENT_START;
  }

  #requireRoot(): void {
    if (!this.#hasSeenElement && !this.tokenizer.source.options.fragment) {
      this.fault("missing-root", "The document has no root element");
    }
  }

  #endInput(): boolean {
    if (this.openCount > 0) return this.closeAtEndOfInput();
    this.#requireRoot();
    this.wasEmpty = this.head === DOCUMENT;
    this.at = this.tape.release(this.at);
    this.followTape();
    this.close();
    return false;
  }

  /** If recovery closed the element, the record that made it do so is just past the view. */
  #endReplay(): boolean {
    this.isAtEnd = this.openCount === 0;
    if (this.isAtEnd) return false;
    this.at = this.tape.length;
    return this.implyEnd();
  }
}
