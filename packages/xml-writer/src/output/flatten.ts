/**
 * Has the engine copy a string that was built by `+` into one piece. Until then it is a tree that
 * takes several times the memory, and keeps alive whatever its parts were sliced from.
 */
export function flatten(text: string): string {
  Number(text);
  return text;
}
