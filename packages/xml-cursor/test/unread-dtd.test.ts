import { expect, test } from "vitest";
import { checkXml } from "../src/index.js";

test("checkXml takes namespaces that an unread DTD may declare as present and distinct", () => {
  const xml = '<!DOCTYPE a SYSTEM "a.dtd"><p:a xmlns:p="&u;" xmlns:q="&v;" p:x="1" q:x="2"/>';
  const codes = [];
  checkXml(xml, { onWarning: ({ code }) => codes.push(code) });
  expect(codes).toEqual(["unresolved-entity", "unresolved-entity"]);
});
