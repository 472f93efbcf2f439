import { XmlError } from "@scan/xml-cursor";
import { expect, test } from "vitest";
import * as api from "../src/index.js";

test("the cursor's error is exported again, so that one install is enough", () => {
  expect(api.XmlError).toBe(XmlError);
});
