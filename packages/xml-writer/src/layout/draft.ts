import { UnitBuffer } from "../output/unit-buffer.js";

/**
 * Output whose indentation can still be taken back.
 *
 * Whether an element holds text is known only at its end. So the text is kept as it was given, and
 * the indentation beside it, as a list of edits in the order of their offsets. Text in an element
 * withdraws the edits made since its start. The rest are applied as the text is released.
 */
export class Draft {
  readonly #chunks: string[] = [];
  readonly #buffer = new UnitBuffer();
  /** The offset of the first unit that has not been released. */
  #start = 0;
  #heldLength = 0;
  // Edit `i` puts `#insertions[i]` in the place of the units from `#starts[i]` to `#ends[i]`.
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];
  readonly #insertions: string[] = [];
  /** The edits before this one have been applied. */
  #firstEdit = 0;
  #editCount = 0;
  #lastAppliedStart = -1;

  add(chunk: string): void {
    this.#chunks.push(chunk);
    this.#heldLength += chunk.length;
  }

  /** Plans to replace a range of the text that is yet to be added. */
  edit(start: number, end: number, insertion: string): void {
    const index = this.#editCount++;
    this.#starts[index] = start;
    this.#ends[index] = end;
    this.#insertions[index] = insertion;
  }

  /** Whether no edit from `offset` on has been applied. */
  canWithdraw(offset: number): boolean {
    return this.#lastAppliedStart < offset;
  }

  /** Gives up the planned edits from `offset` on. */
  withdraw(offset: number): void {
    while (this.#editCount > this.#firstEdit && this.#starts[this.#editCount - 1] >= offset) {
      this.#editCount--;
    }
  }

  /** Gives the oldest chunk with its edits applied, provided that `keep` units stay behind. */
  release(keep: number): string | undefined {
    const chunk = this.#chunks[0];
    if (chunk === undefined || this.#heldLength - chunk.length < keep) return undefined;
    const [edited, nextEdit] = this.#apply(chunk, this.#start, this.#firstEdit);
    if (nextEdit > this.#firstEdit) this.#lastAppliedStart = this.#starts[nextEdit - 1];
    this.#chunks.shift();
    this.#start += chunk.length;
    this.#heldLength -= chunk.length;
    this.#firstEdit = nextEdit;
    if (2 * nextEdit > this.#editCount) this.#forgetApplied();
    return edited;
  }

  /** The held text and then `tail`, as they would be released. */
  preview(tail: string): string {
    let text = "";
    let offset = this.#start;
    let edit = this.#firstEdit;
    for (const chunk of [...this.#chunks, tail]) {
      const [edited, nextEdit] = this.#apply(chunk, offset, edit);
      text += edited;
      offset += chunk.length;
      edit = nextEdit;
    }
    return text;
  }

  /** Applies edits to the chunk at `offset`. Also gives the first edit that reaches past it. */
  #apply(chunk: string, offset: number, firstEdit: number): [string, number] {
    const end = offset + chunk.length;
    const buffer = this.#buffer;
    buffer.truncate(0);
    let copied = 0;
    let edit = firstEdit;
    for (; edit < this.#editCount && this.#ends[edit] <= end; edit++) {
      buffer.append(chunk, copied, this.#starts[edit] - offset);
      buffer.append(this.#insertions[edit]);
      copied = this.#ends[edit] - offset;
    }
    buffer.append(chunk, copied);
    return [buffer.toString(), edit];
  }

  #forgetApplied(): void {
    for (const list of [this.#starts, this.#ends, this.#insertions])
      list.splice(0, this.#firstEdit);
    this.#editCount -= this.#firstEdit;
    this.#firstEdit = 0;
  }
}
