import { type Processing, Wildcard } from "../content/wildcard.js";
import { splitAtBlanks } from "../datatypes/white-space.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { Fault } from "../errors.js";

/** Reads `any` or `anyAttribute`. XML Schema Part 1 §3.10.2. */
export function readWildcard(node: SchemaNode): Wildcard {
  const { namespace = "##any", processContents = "strict" } = node.attributes;
  const processing = processContents as Processing;
  const target = node.document.namespace;
  if (namespace === "##any") return new Wildcard(true, new Set(), processing);
  if (namespace === "##other") return new Wildcard(true, new Set([target, null]), processing);
  const listed = splitAtBlanks(namespace).map((item) => {
    if (item === "##local") return null;
    return item === "##targetNamespace" ? target : item;
  });
  return new Wildcard(false, new Set(listed), processing);
}

export function requireExpressible(wildcard: Wildcard): Wildcard {
  if (wildcard.isExpressible) return wildcard;
  const reason = "The attribute wildcards combine to one that only XML Schema 1.1 can express";
  throw new Fault("needs-xsd-1.1", reason);
}
