import type { Options } from "yargs";
import { EDITIONS } from "../model/editions";
import type { TerminalOptions } from "./terminal";

/** The flags of all commands, as yargs hands them over. */
export interface Flags extends TerminalOptions {
  inputs?: string[];
  /** What follows `--`, for a command that runs another. */
  command?: string[];
  /** False with `--no-config`. */
  config?: string | false;
  target?: string[];
  edition?: string;
  project?: string;
  all?: boolean;
  types?: string[];
  "share-shapes"?: boolean;
  strict?: boolean;
  namespace?: string;
  naming?: "preserve" | "pascal";
  templates?: string;
  out?: string;
  "ts-out"?: string;
  unity?: string;
  assets?: boolean;
  "package-name"?: string;
  fix?: boolean;
  check?: boolean;
  watch?: boolean;
  cache?: boolean;
}

export type FlagSet = Record<string, Options>;

/** When it is repeated the last one counts, so that `npm run export -- --out other` works. */
export function valueFlag(group: string, describe: string, more?: Options): Options {
  const coerce = (value: unknown): unknown => [value].flat().at(-1);
  return { group, describe, type: "string", requiresArg: true, coerce, ...more };
}

export function switchFlag(group: string, describe: string, more?: Options): Options {
  return { group, describe, type: "boolean", ...more };
}

function listFlag(group: string, describe: string): Options {
  const coerce = (value: unknown): string[] =>
    [value].flat().flatMap((it) =>
      String(it)
        .trim()
        .split(/\s*,\s*/),
    );
  return valueFlag(group, describe, { coerce });
}

export const GROUP = { input: "Input:", output: "Output:", run: "Running:" };

/** What decides the model. */
export const INPUT_FLAGS: FlagSet = {
  project: valueFlag(GROUP.input, "The tsconfig, or its folder (default: the nearest one)", { alias: "p" }),
  all: switchFlag(GROUP.input, "Export every exported type of the inputs, tagged or not"),
  types: listFlag(GROUP.input, "Export these types, tagged or not: A,B"),
  "share-shapes": switchFlag(GROUP.input, "Give equal types without a name one class"),
  edition: valueFlag(GROUP.input, "2 gives better C# that may break code written for 1 (default: 1)", {
    choices: EDITIONS.map(String),
  }),
  config: valueFlag(GROUP.input, "The config file (default: the nearest one); --no-config reads none", { alias: "c" }),
  target: listFlag(GROUP.input, "Only these targets of the config: a,b"),
  strict: switchFlag(GROUP.run, "Treat warnings as errors"),
};

export const OUT_FLAG = valueFlag(GROUP.output, "The folder for the C# files", { alias: "o" });

export const DESTINATION_FLAGS: FlagSet = {
  unity: valueFlag(GROUP.output, "The Unity project that gets the C# as a package"),
  namespace: valueFlag(GROUP.output, "The C# namespace (default: Game.Shared)", { alias: "n" }),
};

export const BUILD_FLAGS: FlagSet = {
  ...DESTINATION_FLAGS,
  "package-name": valueFlag(GROUP.output, "The Unity package's name (default: com.<namespace>)"),
  assets: switchFlag(GROUP.output, "Write under the Unity project's Assets, not as a package"),
  naming: valueFlag(GROUP.output, "How members are spelt in C#", { choices: ["preserve", "pascal"] }),
  templates: valueFlag(GROUP.output, "A folder of templates that replace built-in ones"),
  "ts-out": valueFlag(GROUP.output, "A .ts file, or its folder, for TypeScript decoders"),
  fix: switchFlag(GROUP.run, "Write the settings that the warnings dictate into the config"),
  check: switchFlag(GROUP.run, "Write nothing; list stale files and exit 1 if there are any"),
  watch: switchFlag(GROUP.run, "Generate again on every change", { alias: "w" }),
  cache: switchFlag(GROUP.run, "Skip a run when nothing changed (default); --no-cache never skips"),
};

export const TERMINAL_FLAGS: FlagSet = {
  format: valueFlag(GROUP.run, "json: print one JSON object for each run", { choices: ["text", "json"] }),
  "all-warnings": switchFlag(GROUP.run, "List every warning, even many of one cause"),
  quiet: switchFlag(GROUP.run, "Print only errors", { alias: "q" }),
};
