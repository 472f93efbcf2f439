import { createRequire } from "node:module";
import type { Codecs } from "@scan/lexers";

const require = createRequire(import.meta.url);

function iconv(): Codecs {
  return require("iconv-lite");
}

/** iconv-lite, which is loaded only when an encoding is not one of those built in. */
export const codecs: Codecs = {
  encodingExists: (encoding) => iconv().encodingExists(encoding),
  getDecoder: (...args) => iconv().getDecoder(...args),
  encode: (text, encoding) => iconv().encode(text, encoding),
};
