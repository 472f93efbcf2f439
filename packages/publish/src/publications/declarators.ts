import { Host } from "../host.js";

/** An object's declarator: `null` if it has none yet, `undefined` if the user has said none. */
type Entry = object | undefined | null;

/**
 * Keeps the declarator in a private field of the owned object, where nothing else can see it.
 * With a WeakMap in its place, the `records-rss` benchmark spends a third of its time on that map.
 */
class Owned extends Host {
  #declarator: Entry = null;

  static read(object: object): Entry {
    return #declarator in object ? object.#declarator : null;
  }

  /** Fails only on an object that was sealed before it had the field. */
  static write(object: object, declarator: Entry): boolean {
    if (#declarator in object) object.#declarator = declarator;
    else if (Object.isExtensible(object)) new Owned(object).#declarator = declarator;
    else return false;
    return true;
  }
}

const ofSealed = new WeakMap<object, Entry>();

export function declaratorOf(object: object): Entry {
  return ofSealed.has(object) ? ofSealed.get(object) : Owned.read(object);
}

export function setDeclarator(object: object, declarator: Entry): void {
  if (!Owned.write(object, declarator)) ofSealed.set(object, declarator);
}
