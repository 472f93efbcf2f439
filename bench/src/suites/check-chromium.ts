import { checker, saxesChecker, scanCheckers } from "../checking/contenders.js";
import { parseInBrowser } from "../dom/browser.js";
import { neverBehind, type Suite } from "../harness/index.js";

export default {
  title: "Check well-formedness, in Chromium",
  runtime: "chromium",
  contenders: [...scanCheckers, saxesChecker, checker("DOMParser", async () => parseInBrowser)],
  targets: [neverBehind("scan", ["scan-no-simd", "saxes", "DOMParser"])],
} satisfies Suite;
