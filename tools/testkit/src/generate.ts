import type { Random } from "./random.js";
import { ASCII, REFERENCES, UNICODE, type Vocabulary } from "./vocabulary.js";

/** A feature that is left out is switched on or off at random, once for each document. */
export interface DocumentOptions {
  /** About how many UTF-16 units to write. Default: up to 2,000. */
  size?: number;
  /** A doctype with entities, attribute defaults and notations. */
  doctype?: boolean;
  namespaces?: boolean;
  /** Names and text outside ASCII. */
  unicode?: boolean;
  /** CRLF and lone CR as line ends. */
  carriageReturns?: boolean;
  /** A few tokens of up to 100,000 units. Default: false. */
  longTokens?: boolean;
}

const PREFIXES = ["p", "q", "long-prefix"];
const MAX_DEPTH = 40;

/** A well-formed, namespace-well-formed document. If it declares an encoding, that is UTF-8. */
export function generateDocument(random: Random, options: DocumentOptions = {}): string {
  return new DocumentGenerator(random, {
    size: options.size ?? random.int(20, 2000),
    doctype: options.doctype ?? random.chance(0.3),
    namespaces: options.namespaces ?? random.chance(0.5),
    unicode: options.unicode ?? random.chance(0.6),
    carriageReturns: options.carriageReturns ?? random.chance(0.3),
    longTokens: options.longTokens ?? false,
  }).document();
}

class DocumentGenerator {
  readonly #random: Random;
  readonly #options: Required<DocumentOptions>;
  readonly #vocabulary: Vocabulary;
  readonly #indent: string;
  /** References to the declared entities that hold only text, and to those that hold markup. */
  readonly #textEntities: string[] = [];
  readonly #markupEntities: string[] = [];
  #longTokensLeft = 0;
  #uriCount = 0;

  constructor(random: Random, options: Required<DocumentOptions>) {
    this.#random = random;
    this.#options = options;
    this.#vocabulary = options.unicode ? UNICODE : ASCII;
    this.#indent = random.pick(["", "", "  ", "\t", "    "]);
  }

  document(): string {
    const random = this.#random;
    let text = random.chance(0.4) ? this.#declaration() : "";
    text += this.#miscellany();
    if (this.#options.doctype) text += this.#doctype() + this.#miscellany();
    if (this.#options.longTokens) this.#longTokensLeft = 3;
    text += this.#element(0, [], this.#options.size) + this.#miscellany();
    if (!this.#options.carriageReturns) return text;
    return text.replace(/\n/g, () => random.pick(["\r\n", "\r\n", "\r\n", "\r", "\n"]));
  }

  #declaration(): string {
    const random = this.#random;
    const encoding = random.pick(["", ' encoding="UTF-8"', " encoding='utf-8'"]);
    const standalone = random.pick(["", "", ' standalone="yes"', " standalone='no'"]);
    return `<?xml version${this.#equals()}"1.0"${encoding}${standalone}${this.#padding()}?>`;
  }

  #miscellany(): string {
    const makers = [() => this.#blank(), () => this.#comment(), () => this.#instruction()];
    return this.#random.list(0, 2, () => this.#random.pick(makers)()).join("");
  }

  #doctype(): string {
    const random = this.#random;
    const makers = [
      (index: number) => this.#textEntity(`t${index}`),
      (index: number) => this.#markupEntity(`m${index}`),
      () => this.#attributeList(),
      () => this.#attributeList(),
      (index: number) => `<!ELEMENT e${index} ${random.pick(["ANY", "(#PCDATA|a)*", "(a,b?)+"])}>`,
      (index: number) => `<!NOTATION n${index} ${random.pick(["SYSTEM 'n]>'", 'PUBLIC "-//n"'])}>`,
      (index: number) => `<!ENTITY % d${index} "<!ATTLIST a from-d CDATA 'd'>">%d${index};`,
      () => this.#comment(),
      // libxml2, as an oracle, shows no instruction of a subset that declares nothing.
      (index: number) => `<?in-subset some data?><!ELEMENT i${index} EMPTY>`,
    ];
    const subset = random.list(0, 10, (index) => random.pick(makers)(index) + this.#padding());
    return `<!DOCTYPE ${this.#name()}${subset.length > 0 ? ` [${subset.join("")}]` : ""}>`;
  }

  #entityText(): string {
    const references = ["&amp;", "&lt;", "&#233;", "&#38;#60;", ...this.#textEntities];
    return this.#data(references).replace(/["%\]]/g, "");
  }

  #textEntity(name: string): string {
    const declaration = `<!ENTITY ${name} "${this.#entityText()}">`;
    this.#textEntities.push(`&${name};`);
    return declaration;
  }

  #markupEntity(name: string): string {
    const tag = this.#name();
    const inner = this.#random.pick(["", "<!--c-->", "<![CDATA[<]]>", ...this.#markupEntities]);
    const value = `${this.#entityText()}<${tag} k='v'>${inner}</${tag}>${this.#entityText()}`;
    this.#markupEntities.push(`&${name};`);
    return `<!ENTITY ${name} "${value}">`;
  }

  #attributeList(): string {
    const random = this.#random;
    const definitions = random.list(1, 3, () => {
      const type = random.pick([
        `CDATA ${this.#attributeValue()}`,
        "CDATA #IMPLIED",
        'CDATA #FIXED "fixed"',
        'NMTOKENS " x  y "',
        "NMTOKEN #REQUIRED",
        '(on|off) "on"',
      ]);
      return ` ${this.#name()} ${type}`;
    });
    if (this.#options.namespaces && random.chance(0.2)) {
      definitions.push(' xmlns:dtd CDATA "urn:from-dtd"');
    }
    return `<!ATTLIST ${random.pick(this.#vocabulary.names.slice(0, 8))}${definitions.join("")}>`;
  }

  #element(depth: number, inherited: string[], size: number): string {
    const random = this.#random;
    const declarations = this.#namespaceDeclarations();
    const prefixes = [...inherited, ...declarations.filter(hasPrefix).map(declaredPrefix)];
    const name = this.#qualifiedName(prefixes);
    const start = `<${name}${this.#attributes(declarations, prefixes)}${this.#padding()}`;
    if (depth > 0 && random.chance(0.2)) return `${start}/>`;

    const isLeaf = depth === MAX_DEPTH || (depth > 0 && size < 40);
    const content = isLeaf ? this.#text() : this.#children(depth + 1, prefixes, size);
    return `${start}>${content}</${name}${this.#padding()}>`;
  }

  #children(depth: number, prefixes: string[], size: number): string {
    const random = this.#random;
    const isMixed = this.#indent === "" || random.chance(0.2);
    const makers = [() => this.#comment(), () => this.#instruction(), () => this.#cdata()];
    const gap = (level: number) => (isMixed ? this.#text() : `\n${this.#indent.repeat(level)}`);
    let content = "";
    while (content.length < size) {
      content += gap(depth);
      content += random.chance(0.15)
        ? random.pick(makers)()
        : this.#element(depth, prefixes, random.size(size - content.length + 100));
    }
    return content + gap(depth - 1);
  }

  #namespaceDeclarations(): string[] {
    if (!this.#options.namespaces || this.#random.chance(0.7)) return [];
    return this.#random.list(1, 2, () => this.#random.pick(["xmlns", ...PREFIXES.map(xmlns)]));
  }

  #attributes(declarations: string[], prefixes: string[]): string {
    const random = this.#random;
    const values = new Map<string, string>();
    const count = random.chance(0.02) ? 30 : random.pick([0, 0, 1, 1, 2, 4]);
    for (let i = 0; i < count; i++) {
      values.set(this.#qualifiedName(prefixes), this.#attributeValue());
    }
    if (random.chance(0.03)) values.set("xml:space", random.pick(['"preserve"', '"default"']));
    if (random.chance(0.03)) values.set("xml:lang", '"en"');
    // No URI is bound twice, so attributes that differ in name differ in expanded name too.
    for (const name of declarations) {
      const undeclares = name === "xmlns" && random.chance(0.2);
      values.set(name, undeclares ? '""' : `"urn:n${this.#uriCount++}"`);
    }
    const written = [...values].map(
      ([name, value]) => this.#blank() + name + this.#equals() + value,
    );
    return (random.chance(0.5) ? written : written.reverse()).join("");
  }

  #attributeValue(): string {
    const quote = this.#random.pick(`""'`);
    return quote + this.#data([...REFERENCES, ...this.#textEntities]).replaceAll(quote, "") + quote;
  }

  #text(): string {
    const entities = [...this.#textEntities, ...this.#markupEntities];
    return this.#data([...REFERENCES, ...entities, ...entities]).replaceAll("]]>", "]] >");
  }

  #cdata(): string {
    return `<![CDATA[${this.#data(["<a>", "&", "&amp;", "<![CDATA["]).replaceAll("]]>", "]] >")}]]>`;
  }

  #comment(): string {
    return `<!--${this.#data(["<a>", "&", "->", "]]>"]).replace(/-(?=-|$)/g, "- ")}-->`;
  }

  #instruction(): string {
    const data = this.#data(["<a>", "&", "]]>"]).replaceAll("?>", "? >");
    return `<?${this.#name()}${data === "" ? "" : ` ${data}`}?>`;
  }

  /** A run of words, with some of `specials` among them. */
  #data(specials: readonly string[]): string {
    const random = this.#random;
    const isLong = this.#longTokensLeft > 0 && random.chance(0.1);
    if (isLong) this.#longTokensLeft--;
    const count = isLong ? random.int(5_000, 25_000) : random.size(12) - 1;
    // Long runs have no entities, which could expand past a reader's limit.
    const extras = isLong ? specials.slice(0, 3) : specials;
    const share = random.pick([0, 0, 0.3]);
    return random
      .list(count, count, () => random.pick(random.chance(share) ? extras : this.#vocabulary.words))
      .join("");
  }

  #name(): string {
    return this.#random.pick(this.#vocabulary.names);
  }

  #qualifiedName(prefixes: string[]): string {
    const isPrefixed = prefixes.length > 0 && this.#random.chance(0.4);
    return isPrefixed ? `${this.#random.pick(prefixes)}:${this.#name()}` : this.#name();
  }

  #blank(): string {
    return this.#random.chance(0.85) ? " " : this.#random.pick(["\n", "\t", "  ", "\n    "]);
  }

  #padding(): string {
    return this.#random.chance(0.1) ? this.#blank() : "";
  }

  #equals(): string {
    return this.#random.chance(0.05) ? `${this.#blank()}=${this.#padding()}` : "=";
  }
}

function xmlns(prefix: string): string {
  return `xmlns:${prefix}`;
}

function hasPrefix(declaration: string): boolean {
  return declaration !== "xmlns";
}

function declaredPrefix(declaration: string): string {
  return declaration.slice("xmlns:".length);
}
