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

/** Quotes a caller's string for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}
