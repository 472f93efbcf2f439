import type { Element, Node } from "@scan/xml-dom";
import { type Fail, WriterError } from "../errors.js";
import { type CanonicalOptions, type Settings, settingsOf } from "./options.js";
import { spellComment, spellInstruction, spellText } from "./spelling.js";
import { checkNode } from "./subset.js";
import { Tags } from "./tags.js";

const ELEMENT = 1;
const TEXT = 3;
const CDATA = 4;
const INSTRUCTION = 7;
const COMMENT = 8;
const DOCUMENT = 9;
const FRAGMENT = 11;
const STARTING_POINTS = [ELEMENT, TEXT, CDATA, INSTRUCTION, COMMENT, DOCUMENT, FRAGMENT];

/**
 * The canonical form of a node and all below it, for digests and signatures. Encode it as UTF-8.
 * An element takes along what the method has it inherit from its ancestors.
 */
export function canonicalize(node: Node, options: CanonicalOptions = {}): string {
  checkNode(node);
  if (!STARTING_POINTS.includes(node.nodeType)) {
    throw new WriterError("bad-type", `${node.nodeName} has no canonical form on its own`);
  }
  return new Canonicalizer(settingsOf(options)).write(node);
}

function isText(node: Node | null): boolean {
  return node?.nodeType === TEXT || node?.nodeType === CDATA;
}

class Canonicalizer {
  readonly #settings: Settings;
  readonly #tags: Tags;
  readonly #fail: Fail = (code, reason) => {
    throw new WriterError(code, reason, this.#tags.path);
  };
  #isPastRoot = false;
  /** To XPath, text nodes that touch are one, for which the first of them stands. */
  #isTextWritten = false;

  constructor(settings: Settings) {
    this.#settings = settings;
    this.#tags = new Tags(settings, this.#fail);
  }

  write(top: Node): string {
    const ancestors: Element[] = [];
    for (let at = top.parentElement; at !== null; at = at.parentElement) ancestors.push(at);
    for (const ancestor of ancestors.reverse()) this.#tags.pass(ancestor);

    let text = "";
    for (let node: Node = top; ; ) {
      text += this.#start(node, top);
      let next: Node | null = node.firstChild;
      while (next === null) {
        if (node.nodeType === ELEMENT) text += this.#tags.end();
        if (node === top) return text;
        next = node.nextSibling;
        if (next === null) node = node.parentNode as Node;
      }
      node = next;
    }
  }

  #start(node: Node, top: Node): string {
    const { subset, comments } = this.#settings;
    const isWritten = subset?.has(node) ?? true;
    const data = node.nodeValue ?? "";
    if (isText(node)) {
      this.#isTextWritten = isWritten || (this.#isTextWritten && isText(node.previousSibling));
      return this.#isTextWritten ? spellText(data, this.#fail) : "";
    }
    if (node.nodeType === ELEMENT) {
      this.#isPastRoot = true;
      return this.#tags.start(node as Element, isWritten);
    }
    let text: string;
    if (!isWritten) return "";
    if (node.nodeType === INSTRUCTION) text = spellInstruction(node.nodeName, data, this.#fail);
    else if (node.nodeType === COMMENT && comments) text = spellComment(data, this.#fail);
    else return "";
    if (top.nodeType !== DOCUMENT || node.parentNode !== top) return text;
    return this.#isPastRoot ? `\n${text}` : `${text}\n`;
  }
}
