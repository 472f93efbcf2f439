import type { Element, Node } from "@scan/xml-dom";
import { ATTRIBUTE_NODE } from "../copy/node-types.js";
import type { Originals } from "./originals.js";
import type { FreshTag } from "./speller.js";
import { respell, valueOfFresh } from "./spelling.js";
import type { Style } from "./style.js";

/** What stands around the name and value of an attribute. */
interface Layout {
  readonly before: string;
  /** From the name up to the opening quote. */
  readonly equals: string;
  readonly quote: string;
}

interface WrittenAttribute extends Layout {
  readonly record: number;
}

/** The tags of an element in the source. */
interface WrittenTags {
  readonly attributes: ReadonlyMap<string, WrittenAttribute>;
  /** The blanks after the last attribute. */
  readonly padding: string;
  /** `""` for `<a/>`. */
  readonly endTag: string;
}

/** The tags of an element in the output. */
export interface Tags {
  readonly start: string;
  /** `""` for `<a/>`. */
  readonly end: string;
  /** Whether the start tag declares just the namespaces that it does in the source. */
  readonly hasSameDeclarations: boolean;
}

function isDeclaration(name: string): boolean {
  return name === "xmlns" || name.startsWith("xmlns:");
}

function forSingleQuotes(fresh: string): string {
  return fresh.replaceAll("'", "&apos;").replaceAll("&quot;", '"');
}

/** Lays out tags that the writer has spelled as they were in the source, or like their neighbours. */
export class TagSpeller {
  readonly #originals: Originals;
  readonly #style: Style;
  /** By parent and name: the last child that the source spells out. */
  readonly #lastChildren = new Map<Node, Map<string, Element>>();

  constructor(originals: Originals, style: Style) {
    this.#originals = originals;
    this.#style = style;
  }

  spell(element: Element, fresh: FreshTag, isEmpty: boolean): Tags {
    const own = this.#tagsOf(element, fresh.name);
    const model = own ?? this.#tagsOf(this.#namesakeOf(element), fresh.name);
    const layouts: Layout[] = [...(model?.attributes.values() ?? [])];
    let start = `<${fresh.name}`;
    for (const [index, [name, value]] of fresh.attributes.entries()) {
      const written = own?.attributes.get(name);
      const layout = written ?? (own ? undefined : layouts[index]) ?? layouts.at(-1);
      start += this.#attribute(name, value, layout, written);
    }
    const hasSameDeclarations = own !== undefined && this.#declaresAlike(fresh, own);
    const [close, end] = this.#endings(fresh.name, own, model, isEmpty);
    return { start: start + close, end, hasSameDeclarations };
  }

  /** A sibling of the same name from the source, and if possible the one beside `element`. */
  #namesakeOf(element: Element): Element | null {
    const { parentElement: parent, tagName } = element;
    const isWritten = (one: Element): boolean => this.#originals.recordOf(one) >= 0;
    for (const sibling of [element.previousElementSibling, element.nextElementSibling]) {
      if (sibling?.tagName === tagName && isWritten(sibling)) return sibling;
    }
    if (parent === null || !isWritten(parent)) return null;
    let children = this.#lastChildren.get(parent);
    if (children === undefined) {
      children = new Map([...parent.children].filter(isWritten).map((one) => [one.tagName, one]));
      this.#lastChildren.set(parent, children);
    }
    return children.get(tagName) ?? null;
  }

  /** What closes the start tag, and the end tag. */
  #endings(
    name: string,
    own: WrittenTags | undefined,
    model: WrittenTags | undefined,
    isEmpty: boolean,
  ): [string, string] {
    if (own?.endTag) return [`${own.padding}>`, own.endTag];
    if (!isEmpty)
      return [`${/[\r\n]/.test(own?.padding ?? "") ? own?.padding : ""}>`, `</${name}>`];
    return [model?.endTag === "" ? `${model.padding}/>` : this.#style.emptyTagEnd, ""];
  }

  #attribute(name: string, fresh: string, layout?: Layout, written?: WrittenAttribute): string {
    const { before = " ", equals = "=", quote = this.#style.quote } = layout ?? {};
    const original = written && this.#originals.attribute(written.record);
    const restyle = quote === "'" ? forSingleQuotes : String;
    // A value whose declared type has its spaces collapsed no longer runs beside its spelling.
    const isUsable =
      original?.value.length === original?.spelling.valueLength ||
      original?.value === valueOfFresh(fresh);
    const value = respell(fresh, isUsable ? original : undefined, restyle);
    return before + name + equals + quote + value + quote;
  }

  #declaresAlike(fresh: FreshTag, { attributes }: WrittenTags): boolean {
    const { recording } = this.#originals.source;
    const declarations = fresh.attributes.filter(([name]) => isDeclaration(name));
    return (
      declarations.length === [...attributes.keys()].filter(isDeclaration).length &&
      declarations.every(([name, value]) => {
        const written = attributes.get(name);
        return written !== undefined && recording.value(written.record) === valueOfFresh(value);
      })
    );
  }

  #tagsOf(element: Element | null, name: string): WrittenTags | undefined {
    const record = element?.tagName === name ? this.#originals.recordOf(element) : -1;
    if (record < 0) return undefined;
    const { recording, ranges } = this.#originals.source;
    const attributes = new Map<string, WrittenAttribute>();
    let end = ranges.start(record) + "<".length + name.length;
    for (let at = record + 1; recording.type(at) === ATTRIBUTE_NODE && ranges.isWritten(at); at++) {
      const { qualified } = recording.names[recording.nameId(at)];
      attributes.set(qualified, {
        record: at,
        before: ranges.text(end, ranges.start(at)),
        equals: ranges.text(ranges.start(at) + qualified.length, ranges.innerStart(at) - 1),
        quote: ranges.text(ranges.innerEnd(at), ranges.end(at)),
      });
      end = ranges.end(at);
    }
    const endTag = ranges.text(ranges.innerEnd(record), ranges.end(record));
    const padding = ranges.text(end, ranges.innerStart(record) - (endTag ? ">" : "/>").length);
    return { attributes, padding, endTag };
  }
}

/** Lays out a declaration like `written`, the one in the source, which may be `""`. */
export function spellDeclaration({ attributes }: FreshTag, written: string): string {
  const quote = /["']/.exec(written)?.[0] ?? '"';
  const fields = attributes.map(([name, value]) => {
    const match = new RegExp(`\\s+${name}\\s*=\\s*(["'])`).exec(written);
    return match ? match[0] + value + match[1] : ` ${name}=${quote}${value}${quote}`;
  });
  return `<?xml${fields.join("")}${/\s*\?>$/.exec(written)?.[0] ?? "?>"}`;
}
