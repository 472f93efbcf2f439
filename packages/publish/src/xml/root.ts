import { isXmlNCName } from "@scan/core";
import { shapeOfTarget } from "../publications/registry.js";
import type { ObjectType } from "../types/composites.js";
import type { Naming } from "../types/prop-type.js";
import type { Form } from "./layout.js";
import { formsOf } from "./members.js";
import { Names } from "./names.js";

/**
 * The kinds of element that a root of `type` may be. There are several only where its name makes a
 * choice. `fallback` serves where neither `options` nor the shape give a name or a namespace.
 */
export function rootForms(type: ObjectType, options: Naming, fallback: Naming = {}): Form[] {
  const shape = type.kind === "oneOf" ? undefined : shapeOfTarget(type.variants[0]);
  const { elements: _, ...naming } = shape?.naming ?? {};
  const className = shape?.class !== undefined && isXmlNCName(shape.name) ? shape.name : "object";
  const name = options.name ?? naming.name ?? fallback.name ?? className;
  const names = new Names("The root", naming);
  const isOpen = naming.namespace === undefined && names.declaredFor(name) === undefined;
  const { namespace = isOpen ? fallback.namespace : undefined } = options;
  const forms = formsOf(names, type, { name, namespace });
  if (names.unbound !== undefined) throw names.unbound;
  return forms;
}
