import { expect, test } from "vitest";
import { pipe } from "./support.js";

const XML = `<?xml version="1.0"?><a z='1' xmlns:p="urn:p" b="2"><!--c--><b/><![CDATA[<]]></a>\n`;

test.each([
  ["", '<a xmlns:p="urn:p" b="2" z="1"><b></b>&lt;</a>'],
  [" --comments", '<a xmlns:p="urn:p" b="2" z="1"><!--c--><b></b>&lt;</a>'],
  [" --method exc-c14n-1.0", '<a b="2" z="1"><b></b>&lt;</a>'],
  [
    " --method exc-c14n-1.0 --inclusive-prefixes p",
    '<a xmlns:p="urn:p" b="2" z="1"><b></b>&lt;</a>',
  ],
])("format --canonical%s", (flags, stdout) => {
  expect(pipe(XML, `format --canonical${flags}`)).toMatchObject({ status: 0, stdout, stderr: "" });
});

test.each([
  ["--canonical --write a.xml", "cannot be used with"],
  ["--canonical --indent 2", "cannot be used with"],
  ["--comments", "need --canonical"],
  ["--canonical --inclusive-prefixes p", "exc-c14n-1.0"],
])("format %s is a usage error", (flags, message) => {
  expect(pipe(XML, `format ${flags}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
