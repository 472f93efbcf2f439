import { Packed } from "../output/packed.js";

/** The most bytes that an ASCII character's reference has. */
export const LONGEST_REFERENCE = 6;

const REFERENCES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&apos;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

/** Fills `table` with one field of each packed reference, by the byte that it stands for. */
function byByte<Table extends Float64Array | Uint8Array>(
  table: Table,
  field: "first" | "size",
): Table {
  for (const [char, reference] of Object.entries(REFERENCES)) {
    table[char.charCodeAt(0)] = new Packed(reference)[field];
  }
  return table;
}

const PACKED_REFERENCES = /* @__PURE__ */ byByte(/* @__PURE__ */ new Float64Array(256), "first");
const REFERENCE_SIZES = /* @__PURE__ */ byByte(/* @__PURE__ */ new Uint8Array(256), "size");

/** Stores the reference for a byte at `at`, and returns its size, or 0 if it has none. */
export function storeReference(view: DataView, at: number, byte: number): number {
  view.setFloat64(at, PACKED_REFERENCES[byte], true);
  return REFERENCE_SIZES[byte];
}
