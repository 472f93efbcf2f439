/** The engine's one copy of a name. The cursor's names are such copies, and compare by identity. */
export function shared(name: string): string {
  return Object.keys({ __proto__: null, [name]: true })[0];
}

/** An equal string that does not keep alive the chunk of input that `text` was cut from. */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}
