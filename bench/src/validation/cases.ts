import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Context, Input } from "../harness/index.js";
import { ORDERS_END, ORDERS_SCHEMA, ORDERS_START, orders } from "./orders.js";

/** A schema and its valid documents. An input file holds one as JSON, with absolute paths. */
export interface Case {
  readonly name: string;
  readonly schema: string;
  /** Local files, by the address that schemas know them by. */
  readonly catalog: Readonly<Record<string, string>>;
  readonly instances: readonly string[];
}

function listedCases(list: string): Case[] {
  const locate = (path: string): string => join(dirname(list), path);
  return (JSON.parse(readFileSync(list, "utf8")) as Case[]).map(
    ({ name, schema, catalog, instances }) => ({
      name,
      schema: locate(schema),
      catalog: Object.fromEntries(Object.entries(catalog).map(([from, to]) => [from, locate(to)])),
      instances: instances.map(locate),
    }),
  );
}

function generatedCase({ write }: Context): Case {
  const document = write("orders.xml", [ORDERS_START, orders(1000), ORDERS_END]);
  const schema = write("orders.xsd", ORDERS_SCHEMA);
  return { name: "orders", schema: schema.path, catalog: {}, instances: [document.path] };
}

/** The cases that a `cases.json` among the documents lists, or else a generated one. */
export function caseInputs(context: Context): Input[] {
  const list = context.documents.find(({ name }) => name === "cases.json");
  const cases = list ? listedCases(list.path) : [generatedCase(context)];
  return cases.map((each) => context.write(each.name, JSON.stringify(each)));
}

export function readCase({ path }: Input): Case {
  return JSON.parse(readFileSync(path, "utf8"));
}
