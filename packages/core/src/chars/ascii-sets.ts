import { CharSwitch } from "./char-switch.js";

/** 0 to 9. */
export const decimalChars: CharSwitch = /* @__PURE__ */ CharSwitch.lazy("[0..9]");

/** 0 to 7. */
export const octalChars: CharSwitch = /* @__PURE__ */ CharSwitch.lazy("[0..7]");

/** 0 to 9, a to f and A to F. */
export const hexChars: CharSwitch = /* @__PURE__ */ CharSwitch.lazy("[0..9]", "[a..f]", "[A..F]");

/** Space, `\t`, `\n`, `\v`, `\f` and `\r`. */
export const whiteChars: CharSwitch = /* @__PURE__ */ CharSwitch.lazy("[\t..\r]", " ");
