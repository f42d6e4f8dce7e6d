import type { ExitCode } from "../exit-codes";
import type { Flags, FlagSet } from "../flags";
import type { Terminal } from "../terminal";

export interface Command<OwnFlags = object> {
  name: string;
  description: string;
  /** Whether files, folders and globs may follow the name. */
  takesInputs: boolean;
  /** What follows `--` is a command to run, and not more inputs. */
  takesCommand?: boolean;
  /** Every command also has `--format` and `--quiet`. */
  flags: FlagSet;
  examples: [commandLine: string, effect: string][];
  run(flags: Flags & OwnFlags, terminal: Terminal): ExitCode | Promise<ExitCode>;
}
