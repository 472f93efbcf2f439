import { describe, expect, test } from "vitest";
import { folderWith } from "./support.js";

const fromJson = (input) => folderWith({}).run("from-json --minify --root r/i", { input });

describe("from-json", () => {
  test("takes one value on each line, as select --json prints them", () => {
    expect(fromJson('{"@id":1.10}\r\n\r\n"two"\r\n')).toMatchObject({
      status: 0,
      stdout: '<r><i id="1.10"/><i>two</i></r>\n',
    });
  });

  test("places a fault on a later line", () => {
    const { status, stderr } = fromJson('{"a":1}\n {"a":}\n');
    expect(status).toBe(1);
    expect(stderr).toContain('2:7: error: JSON cannot have "}" here');
  });

  test("refuses a key that occurs twice, however it is spelled", () => {
    const { status, stdout, stderr } = fromJson('{"a":{"b":1},\n "\\u0061" :2}');
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
    expect(stderr).toMatch(/2:2: error: The key "a" occurs twice.*\[duplicate-key\]/);
  });

  test("advises no option that the command lacks", () => {
    expect(fromJson('"\\u001b"').stderr).toMatch(/XML forbids U\+001B[^;]* \(in \/r\/i\)\n$/);
  });

  test("sees no repeat in other objects or in strings", () => {
    expect(fromJson('{"a":[{"a":"\\"a\\":}"},{"a":"\\\\"}],"b":"a"}').stdout).toBe(
      '<r><i><a><a>"a":}</a></a><a><a>\\</a></a><b>a</b></i></r>\n',
    );
  });
});
