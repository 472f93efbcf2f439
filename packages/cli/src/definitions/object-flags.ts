import type { ObjectOptions } from "@scan/publish";
import { type Command, Option } from "commander";
import { addNames, addPair } from "./flags.js";

/** The flags that say how plain objects stand for XML. */
export interface ObjectFlags extends Omit<ObjectOptions, "keyPrefixes" | "convert"> {
  readonly keyPrefix?: Record<string, string>;
}

function keyOptions(): Option[] {
  return [
    new Option("--attribute-prefix <text>", 'start the keys of attributes with this, not "@"'),
    new Option("--attributes-key <key>", "gather attributes under this key"),
    new Option("--text-key <key>", 'the key of text beside attributes, instead of "#text"'),
    new Option("--key-prefix <prefix=uri>", "spell a namespace so in keys; repeatable").argParser(
      addPair,
    ),
    new Option("--raw <names>", "these elements hold a string of markup").argParser(addNames),
    new Option("--mixed <names>", "these elements hold running text").argParser(addNames),
  ];
}

function readingOptions(): Option[] {
  return [
    new Option("--arrays <names>", 'always put these elements in arrays; "*" is all').argParser(
      addNames,
    ),
    new Option("--ordered", 'use "#content" wherever keys would lose the order'),
    new Option("--trim", "remove white space around text"),
    new Option("--remove-prefixes", "use local names as keys").conflicts("keyPrefix"),
  ];
}

function addGroup(command: Command, heading: string, options: Option[]): Command {
  for (const option of options) command.addOption(option.helpGroup(heading));
  return command;
}

/** Adds the flags for reading XML as plain objects. */
export function addObjectFlags(command: Command, heading: string): Command {
  return addGroup(command, heading, [...readingOptions(), ...keyOptions()]);
}

/** Adds those of them that writing needs too. */
export function addKeyFlags(command: Command, heading: string): Command {
  return addGroup(command, heading, keyOptions());
}

/** Without `--json` these flags would be ignored. */
export function refuseIdleObjectFlags(command: Command): void {
  const flags = command.opts();
  if (flags.json) return;
  for (const option of [...readingOptions(), ...keyOptions()]) {
    if (option.attributeName() in flags) command.error(`error: ${option.long} needs --json`);
  }
}

/** The options that the flags stand for. */
export function objectOptions(flags: ObjectFlags): ObjectOptions {
  const { arrays, ordered, trim, raw, mixed, removePrefixes, keyPrefix: keyPrefixes } = flags;
  const { attributePrefix, attributesKey, textKey } = flags;
  const keys = { attributePrefix, attributesKey, textKey, removePrefixes, keyPrefixes };
  return { arrays, ordered, trim, raw, mixed, ...keys };
}
