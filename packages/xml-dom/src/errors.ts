type ExceptionName =
  | "HierarchyRequestError"
  | "IndexSizeError"
  | "InUseAttributeError"
  | "InvalidCharacterError"
  | "InvalidStateError"
  | "NamespaceError"
  | "NoModificationAllowedError"
  | "NotFoundError"
  | "NotSupportedError"
  | "SyntaxError";

/** The platform's own `DOMException`, which derives the legacy `code` from the name. */
export function domError(name: ExceptionName, message: string): Error {
  return new DOMException(message, name);
}

/** Web IDL's check, without which a missing argument would become the text "undefined". */
export function requireArguments(method: string, needed: number, given: number): void {
  if (given >= needed) return;
  throw new TypeError(
    `${method} needs ${needed} argument${needed > 1 ? "s" : ""}, but got ${given}`,
  );
}

/** Quotes a caller's string for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}
