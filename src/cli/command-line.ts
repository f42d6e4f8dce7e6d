import { existsSync } from "node:fs";
import yargs, { type Argv, type FallbackCompletionFunction } from "yargs";
import { version } from "../../package.json";
import { diagnose } from "../model/diagnostics";
import { nearestSpelling } from "../model/spelling";
import { COMMANDS } from "./commands";
import type { Command } from "./commands/command";
import { EXIT, type ExitCode, UsageError } from "./exit-codes";
import { type Flags, type FlagSet, GROUP, TERMINAL_FLAGS } from "./flags";
import { Terminal } from "./terminal";

export async function runCommandLine(args: string[]): Promise<ExitCode> {
  // A mistake in the flags is reported in the format that they ask for.
  let terminal = new Terminal({ format: /(?:^| )--format[ =]json\b/.test(args.join(" ")) ? "json" : "text" });
  try {
    const chosen = await parse(args);
    if (chosen === undefined) return EXIT.done;
    terminal = new Terminal(chosen.flags);
    return await chosen.command.run(chosen.flags, terminal);
  } catch (failure) {
    return terminal.fail(failure);
  }
}

/** Undefined when yargs has answered by itself, as it does for `--help`. */
async function parse(args: string[]): Promise<{ command: Command; flags: Flags } | undefined> {
  let chosen: { command: Command; flags: Flags } | undefined;
  const parser = yargs(args)
    .scriptName("export-csharp")
    .locale("en")
    .parserConfiguration({
      "camel-case-expansion": false,
      "dot-notation": false,
      "greedy-arrays": false,
      "parse-positional-numbers": false,
      "populate--": true,
    })
    .version(version)
    .alias("help", "h")
    .wrap(Math.min(process.stdout.columns || 120, 120))
    .epilogue("Exit codes: 0 done; 1 errors, stale output, findings or breaking changes; 2 wrong flags or config.")
    .strict()
    .exitProcess(false)
    .fail((message, failure) => {
      throw message ? misuseOf(message) : failure;
    });

  for (const command of COMMANDS) {
    const usage = command.takesInputs ? `${command.name} [inputs..]` : command.name;
    const names = command === COMMANDS[0] ? [usage, "$0"] : [usage];
    parser.command(names, command.description, describe(command), (argv) => {
      // What follows "--" is an input or a command, even if it looks like a flag.
      const last = ((argv["--"] ?? []) as unknown[]).map(String);
      const rest = argv._.slice(argv._[0] === command.name ? 1 : 0).map(String);
      const flags = argv as Flags;
      const inputs = [...(flags.inputs ?? []), ...rest, ...(command.takesCommand ? [] : last)];
      chosen = { command, flags: { ...flags, inputs, ...(command.takesCommand && { command: last }) } };
    });
  }
  await parser.completion("completion", "Print a completion script for bash or zsh", complete).parseAsync();
  // yargs calls the default command's handler after it has printed the script.
  if (args[0] === "completion") return undefined;
  if (chosen) checkValues(chosen.command, chosen.flags, args[0]);
  return chosen;
}

/** yargs would offer the one-letter aliases with two dashes. */
const complete: FallbackCompletionFunction = (_current, _argv, byDefault, done) =>
  byDefault((_failure, words = []) => done(words.filter((word) => !/^--\w\b(?!-)/.test(word))));

function describe(command: Command): (parser: Argv) => Argv {
  return (parser) => {
    if (command.takesInputs) {
      parser.positional("inputs", {
        type: "string",
        describe: "Files, folders or globs",
        defaultDescription: "the files of the tsconfig",
      });
    }
    for (const group of Object.values(GROUP)) parser.group([], group);
    return parser.options(flagsOf(command)).example(command.examples);
  };
}

function flagsOf(command: Command): FlagSet {
  return { ...command.flags, ...TERMINAL_FLAGS };
}

function checkValues(command: Command, flags: Flags, firstArgument?: string): void {
  // An unset shell variable gives an empty value, which as a path would mean the current folder.
  for (const [name, { type }] of Object.entries(flagsOf(command))) {
    const values = [flags[name as keyof Flags]].flat();
    if (values.includes("") || (type === "string" && name !== "config" && values.includes(false))) {
      throw new UsageError([diagnose("badFlags", { reason: `--${name} needs a value` })]);
    }
  }
  if (firstArgument === undefined || flags.inputs?.[0] !== firstArgument || firstArgument === command.name) return;
  const meant = nearestSpelling(firstArgument, [...COMMANDS.map(({ name }) => name), "completion"]);
  if (meant !== undefined && !existsSync(firstArgument)) {
    throw new UsageError([diagnose("badFlags", { reason: `There is no command or input "${firstArgument}"`, meant })]);
  }
}

function misuseOf(message: string): UsageError {
  const unknown = /^Unknown arguments?: (.*)/.exec(message)?.[1]?.split(", ");
  if (unknown === undefined) return new UsageError([diagnose("badFlags", { reason: message.replace(/\s+/g, " ") })]);
  const known = COMMANDS.flatMap((command) => Object.keys(flagsOf(command)));
  return new UsageError(
    unknown.map((name) => {
      if (known.includes(name)) return diagnose("badFlags", { reason: `This command has no --${name}` });
      const meant = nearestSpelling(name, known);
      return diagnose("badFlags", { reason: `Unknown argument "${name}"`, meant: meant && `--${meant}` });
    }),
  );
}
