/** V8 copies a slice shorter than this, and makes a longer one a view of its parent. */
const SHORTEST_VIEW = 13;

/** Returns an equal string that does not keep alive the larger one that `text` was cut from. */
export function detach(text: string): string {
  return text.length < SHORTEST_VIEW ? text : ` ${text}`.slice(1);
}

/** Returns the engine's one copy of `text`, which compares with literals by identity. */
export function internalize(text: string): string {
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0];
}
