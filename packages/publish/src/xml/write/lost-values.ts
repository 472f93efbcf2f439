import { refuse, type Stored } from "../../graph/snapshot.js";
import { type Container, type Member, Wrapper } from "../layout.js";
import type { Plan } from "../plan.js";
import { respellText } from "../spelling.js";
import { isUnset, itemsOf } from "./arrangement.js";

function refuseEmpty({ place }: Stored, key: string, remedy: string): never {
  const problem = `is empty, and would be read back as its default; ${remedy}, or set plain: false`;
  refuse({ code: "bad-value", problem }, { parent: place, key });
}

/** Whether an empty wrapper can stand for the member's empty list. */
function hasOwnWrapper(container: Container, member: Member): boolean {
  if (container instanceof Wrapper && container.list === member) return true;
  return [...container.parts.values()].some(
    (part) => part instanceof Wrapper && hasOwnWrapper(part, member),
  );
}

/** Refuses the empty lists that only a mark can tell from missing ones, which get a default. */
export function checkPlainLists(stored: Stored, { children }: Plan): void {
  for (const member of children.members) {
    if (member.default === undefined || !member.repeats) continue;
    const value = stored.values[member.slot];
    if (value === null || itemsOf(value).length > 0 || isUnset(member, value)) continue;
    if (hasOwnWrapper(children, member)) continue;
    refuseEmpty(stored, member.property as string, "give it a wrapper of its own");
  }
}

/** Likewise for an object's own text, where that is empty. */
export function checkPlainText(stored: Stored, { text }: Plan): void {
  if (text?.publication.options.default === undefined || respellText(text, undefined) === "")
    return;
  refuseEmpty(stored, text.publication.name, "remove the default");
}
