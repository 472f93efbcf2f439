import type { ValueRange } from "@scan/xml-cursor/recording";
import type { Output } from "../output/output.js";

const GATHERED_LENGTH = 8 * 1024;

/**
 * Output that is mostly the source itself. Markup is given as the writer spells it, and values by
 * their place in the source. Any other spelling of the markup between two values is longer, apart
 * from the quotes and the blank before an attribute, which the caller checks. So where the lengths
 * agree, one run of the source goes on.
 */
export class SourceRuns {
  readonly #output: Output;
  /** Short pieces gather here, since the output takes a long text far more cheaply. */
  #gathered = "";
  /** The markup since the run's end. It is written over and over, so only `#markupCount` count. */
  readonly #markup: string[] = [];
  #markupCount = 0;
  #markupLength = 0;
  #text = "";
  /** Where `#text` starts in the input, or -1 if there is no run. */
  #offset = -1;
  #start = 0;
  #end = 0;

  constructor(output: Output) {
    this.#output = output;
  }

  addMarkup(markup: string): void {
    this.#markup[this.#markupCount++] = markup;
    this.#markupLength += markup.length;
  }

  /** Adds a value that the source spells as the writer would. */
  addRange({ text, offset, start, end }: ValueRange): void {
    if (offset !== this.#offset || start !== this.#end + this.#markupLength) {
      this.endRun();
      this.#text = text;
      this.#offset = offset;
      this.#start = start;
    }
    this.#end = end;
    this.#markupCount = this.#markupLength = 0;
  }

  /** Adds text that the source spells in another way. */
  addText(text: string): void {
    this.endRun();
    this.#emit(text);
  }

  /** Says that the source differs from the markup since the last value. */
  endRun(): void {
    if (this.#offset >= 0) this.#emit(this.#text.slice(this.#start, this.#end));
    for (let index = 0; index < this.#markupCount; index++) this.#emit(this.#markup[index]);
    this.#offset = -1;
    this.#markupCount = this.#markupLength = 0;
  }

  finish(): void {
    this.endRun();
    this.#pass();
  }

  #emit(text: string): void {
    if (text.length >= GATHERED_LENGTH) this.#pass();
    this.#gathered += text;
    if (this.#gathered.length >= GATHERED_LENGTH) this.#pass();
  }

  #pass(): void {
    this.#output.appendText(this.#gathered);
    this.#gathered = "";
  }
}
