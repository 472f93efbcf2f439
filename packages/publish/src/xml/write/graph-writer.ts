import { type Captured, Opaque, Pointer, type Snapshot, Stored } from "../../graph/snapshot.js";
import { OptionalType } from "../../types/composites.js";
import type { Rest, RestElement, RestNode } from "../../types/rest.js";
import { type ScalarType, stringType } from "../../types/scalars.js";
import { addEscapes, needsEscapes } from "../escapes.js";
import { type Container, type Form, Group, TypeChoice, Wrapper } from "../layout.js";
import { SCAN_NAMESPACE, type XmlName, XSI_NAMESPACE } from "../names.js";
import { textOfScalar } from "../nodes.js";
import { planOf } from "../plan.js";
import { respell } from "../spelling.js";
import { Arrangement, type Piece, Placed } from "./arrangement.js";
import { checkPlainLists, checkPlainText } from "./lost-values.js";
import { attributeText, isAside, replaceText, textOf, withText } from "./own-texts.js";
import { RestMerge } from "./rest-merge.js";
import type { Attribute, TagWriter } from "./tag-writer.js";

/** An open element, and the children that it still has to get. */
interface Level {
  readonly namespace: string | null;
  readonly container: Container | undefined;
  readonly pieces: readonly Piece[];
  /** Whether kept line breaks give way to the writer's indentation. */
  readonly dropsBlanks: boolean;
  next: number;
}

/** What an element holds, once its name is written. */
interface Content {
  readonly container?: Container;
  readonly pieces: readonly Piece[];
}

/** What the object's `t.rest` has kept, if it has any. */
export function restOf({ shape, values }: Stored): Rest | undefined {
  const { restSlot } = planOf(shape);
  return restSlot < 0
    ? undefined
    : ((values[restSlot] as Opaque | undefined)?.data as Rest | undefined);
}

function mark(local: string, value: string | number): Attribute {
  return { namespace: SCAN_NAMESPACE, local, value: String(value) };
}

/** Whether the element's blanks are part of a value, so that nothing in it may be indented. */
function holdsText({ form: { content }, value }: Placed): boolean {
  if (!(value instanceof Stored))
    return content instanceof Group ? content.mixed !== undefined : !(content instanceof Wrapper);
  const { text, children } = planOf(value.shape);
  return text !== undefined || children.mixed !== undefined;
}

/** Writes a snapshot as elements. The open ones are kept in a list, so depth costs no stack. */
export class GraphWriter {
  readonly #tags: TagWriter;
  readonly #snapshot: Snapshot;
  readonly #escapes: boolean;

  constructor(tags: TagWriter, snapshot: Snapshot, escapes: boolean) {
    this.#tags = tags;
    this.#snapshot = snapshot;
    this.#escapes = escapes;
  }

  /** Writes the root in `form`. It declares `namespaces`. */
  write(form: Form, namespaces: Iterable<string>): void {
    const tags = this.#tags;
    const open = [this.#open(new Placed(form, this.#snapshot.root), undefined, namespaces)];
    while (open.length > 0) {
      const level = open[open.length - 1];
      const piece = level.pieces[level.next++];
      if (piece instanceof Placed) open.push(this.#open(piece, level, []));
      else if (piece === undefined) {
        tags.writer.closeElement();
        open.pop();
      } else if (typeof piece !== "string") tags.node(piece, level.dropsBlanks);
      else if (!level.dropsBlanks && piece !== "") tags.writer.writeText(piece);
    }
  }

  #open(placed: Placed, parent: Level | undefined, namespaces: Iterable<string>): Level {
    const tags = this.#tags;
    const { form, value, key } = placed;
    const rest = value instanceof Stored ? restOf(value) : undefined;
    const kept = rest ?? placed.kept;
    const choice =
      value instanceof Stored && form.content instanceof TypeChoice ? form.content : undefined;
    const variant = (value as Stored | undefined)?.variant as Stored["variant"];
    const isMixed = holdsText(placed);
    const needsNoDefault = choice?.names.get(variant)?.namespace === null;
    const name =
      key?.member.key === "name"
        ? { prefix: "", local: key.text, namespace: undefined }
        : form.name;
    const namespace = tags.start(
      name,
      this.#usualNamespace(placed, name, parent),
      kept,
      isMixed,
      needsNoDefault,
    );
    for (const uri of namespaces) tags.declare(uri);

    const attributes: Attribute[] = [];
    const type = choice && tags.typeAttribute(choice, variant, namespace, kept);
    if (type !== undefined) attributes.push(type);
    const { container, pieces } = this.#content(placed, rest, attributes);
    tags.attributes(key === undefined ? attributes : this.#withKey(attributes, key), kept);
    const mayIndent = !isMixed && (parent?.dropsBlanks ?? true);
    return {
      namespace,
      container,
      pieces,
      dropsBlanks: mayIndent && tags.dropsBlanks(pieces, kept),
      next: 0,
    };
  }

  /** For a name that leaves it open: the parent's namespace, unless a namesake has claimed that. */
  #usualNamespace(
    { form, key }: Placed,
    { local }: XmlName,
    parent: Level | undefined,
  ): string | null {
    if (parent === undefined) return null;
    const { namespace, container } = parent;
    const rule = container?.rules.find(local, namespace, namespace);
    if (key?.member.key !== "name") return rule?.form === form ? namespace : null;
    return namespace;
  }

  /** A shape in a map may have a property for the same attribute, and then the key counts. */
  #withKey(
    attributes: readonly Attribute[],
    { member, text }: NonNullable<Placed["key"]>,
  ): readonly Attribute[] {
    if (typeof member.key !== "object") return attributes;
    const { local, namespace = null } = member.key;
    const others = attributes.filter((one) => one.local !== local || one.namespace !== namespace);
    return [{ namespace, local, value: text }, ...others];
  }

  /** Gives the children of an element, and adds to its `attributes`. */
  #content(placed: Placed, rest: Rest | undefined, attributes: Attribute[]): Content {
    const { value, kept } = placed;
    const { content } = placed.form;
    if (placed.isEmptyList) attributes.push(mark("list", "empty"));
    else if (value === undefined || value === null) {
      attributes.push({ namespace: XSI_NAMESPACE, local: "nil", value: "true" });
    } else if (value instanceof Pointer) attributes.push(mark("ref", value.id));
    else if (value instanceof Stored) return this.#object(value, rest, attributes);
    else if (content instanceof Wrapper) return { container: content, pieces: placed.children };
    else if (content instanceof Group)
      return this.#children(content, [value], kept?.content, false);
    else if (value instanceof Opaque) return { pieces: value.data as RestNode[] };
    else return { pieces: this.#scalar(content as ScalarType, value as string, kept, attributes) };
    return { pieces: [] };
  }

  #scalar(
    type: ScalarType,
    text: string,
    kept: RestElement | undefined,
    attributes: Attribute[],
  ): readonly Piece[] {
    if (this.#marksEscapes([text], attributes)) return [addEscapes(text)];
    if (kept === undefined) return [text];
    const { content } = kept;
    if (respell(type, textOfScalar(type, content)) === text) return content;
    return replaceText(text, type === stringType ? content.filter(isAside) : content);
  }

  /** Marks the element if one of its texts needs escapes, which all of them then have to get. */
  #marksEscapes(texts: readonly (string | undefined)[], attributes: Attribute[]): boolean {
    if (!this.#escapes || !texts.some((text) => text && needsEscapes(text))) return false;
    attributes.push(mark("escaped", "true"));
    return true;
  }

  #object(stored: Stored, rest: Rest | undefined, attributes: Attribute[]): Content {
    const { isPlain } = this.#snapshot;
    const plan = planOf(stored.shape);
    const { text: textRule, children } = plan;
    if (isPlain) checkPlainLists(stored, plan);
    const markup =
      textRule?.item.kind === "xml" ? (stored.values[textRule.slot] as Opaque | undefined) : null;
    const texts = plan.attributes.map((rule) =>
      attributeText(rule, textOf(stored, rule), rest, isPlain),
    );
    const ownText = textRule && markup === null ? textOf(stored, textRule) : undefined;
    if (stored.id !== 0) attributes.push(mark("id", stored.id));
    const isEscaped = this.#marksEscapes([...texts, ownText], attributes);
    const escaped = isEscaped ? addEscapes : String;
    for (const [index, { name }] of plan.attributes.entries()) {
      const text = texts[index];
      if (text !== undefined)
        attributes.push({
          namespace: name.namespace ?? null,
          local: name.local,
          value: escaped(text),
        });
    }
    if (textRule === undefined)
      return this.#children(children, stored.values, rest?.content, false);

    const nodes = markup?.data as RestNode[] | undefined;
    const { type, options } = textRule.publication;
    const couldBeAbsent = type instanceof OptionalType || options.default !== undefined;
    if ((ownText === "" || nodes?.length === 0) && couldBeAbsent) {
      if (isPlain) checkPlainText(stored, plan);
      else attributes.push(mark("text", "empty"));
    }
    if (markup !== null) return { pieces: nodes ?? [] };
    if (rest === undefined) {
      const { pieces } = this.#children(children, stored.values, undefined, true);
      return { container: children, pieces: [escaped(ownText ?? ""), ...pieces] };
    }
    const content = isEscaped
      ? replaceText(escaped(ownText ?? ""), plan.isTextWhole ? [] : rest.content)
      : withText(textRule, plan.isTextWhole, ownText, rest.content);
    return this.#children(children, stored.values, content, true);
  }

  #children(
    container: Container,
    values: readonly Captured[],
    kept: readonly RestNode[] | undefined,
    hasText: boolean,
  ): Content {
    const { isPlain } = this.#snapshot;
    const pieces =
      kept === undefined
        ? new Arrangement(values, isPlain).children(container)
        : new RestMerge(values, isPlain).children(container, kept, hasText);
    return { container, pieces };
  }
}
