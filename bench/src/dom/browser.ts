import { decode } from "../reading/peers.js";
import type { DomNode } from "./walks.js";

/** The browser's own. The benchmark is compiled without the types of the DOM. */
declare const DOMParser: new () => {
  parseFromString(
    text: string,
    type: string,
  ): DomNode & { getElementsByTagName(name: string): ArrayLike<unknown> };
};

export function parseInBrowser(bytes: Uint8Array): DomNode {
  const document = new DOMParser().parseFromString(decode(bytes), "application/xml");
  // This is the only way in which it reports an error.
  if (document.getElementsByTagName("parsererror").length > 0) throw new Error("Not well-formed");
  return document;
}
