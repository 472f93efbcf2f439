import { show } from "../../errors.js";
import type { Place } from "../../graph/place.js";
import { isBlank } from "../../types/spellings.js";
import type { Container } from "../layout.js";
import { SCAN_NAMESPACE, XML_NAMESPACE, XMLNS_NAMESPACE, XSI_NAMESPACE } from "../names.js";
import type { Plan } from "../plan.js";
import { declared, nearMiss, type Sighting, sighting } from "./near-miss.js";
import type { Source } from "./source.js";

/** Attributes in these namespaces speak to processors, so even a strict reading passes them. */
const PROCESSOR_NAMESPACES: readonly (string | null)[] = [
  XMLNS_NAMESPACE,
  XML_NAMESPACE,
  XSI_NAMESPACE,
  SCAN_NAMESPACE,
];

function refuse(
  source: Source,
  what: string,
  value: string,
  place: Place | undefined,
  hint = "",
): never {
  const problem = `no property takes the ${what} ${show(value)}${hint}`;
  source.fail({ code: "unknown-content", problem, value }, place);
}

function hintFor(
  found: Sighting,
  container: Container | undefined,
  plan: Plan | undefined,
): string {
  const miss = nearMiss(
    [found],
    [
      ...(container?.rules.entries ?? []).map(({ name }) => declared("element", name)),
      ...(plan?.attributes ?? []).map(({ name }) => declared("attribute", name)),
    ],
  );
  const namespace = found.namespace ? ` in the namespace ${show(found.namespace)}` : "";
  return miss === undefined ? "" : `${namespace}; did you mean ${miss}?`;
}

/** Refuses the element under the cursor. */
export function refuseElement(
  source: Source,
  place: Place | undefined,
  container?: Container,
  plan?: Plan,
): never {
  const { name, namespaceURI } = source.cursor;
  refuse(
    source,
    "element",
    name,
    place,
    hintFor(sighting("element", name, namespaceURI), container, plan),
  );
}

/** Refuses text, unless it is blank. */
export function refuseText(source: Source, place: Place | undefined, text: string): void {
  if (!isBlank(text)) refuse(source, "text", text, place);
}

/** Refuses an attribute, unless it is for processors or comes from the DTD. */
export function refuseAttribute(
  source: Source,
  index: number,
  place: Place | undefined,
  plan?: Plan,
): void {
  const { cursor } = source;
  const namespace = source.attributeNamespace(index);
  if (PROCESSOR_NAMESPACES.includes(namespace) || !cursor.attributeSpecified(index)) return;
  const name = cursor.attributeName(index);
  refuse(
    source,
    "attribute",
    name,
    place,
    hintFor(sighting("attribute", name, namespace), plan?.children, plan),
  );
}

/** Refuses the attributes of the tag under the cursor, but for the one at `keyIndex`. */
export function refuseAttributes(source: Source, place: Place | undefined, keyIndex = -1): void {
  for (let index = 0, count = source.cursor.attributeCount; index < count; index++) {
    if (index !== keyIndex) refuseAttribute(source, index, place);
  }
}
