import { diagnose } from "../../model/diagnostics";
import { UsageError } from "../exit-codes";
import { GROUP, INPUT_FLAGS, switchFlag, valueFlag, type Flags } from "../flags";
import type { Command } from "./command";

export interface VerifyFlags extends Flags {
  traffic?: string;
  record?: string;
}

export const verifyCommand: Command<VerifyFlags> = {
  name: "verify",
  description: "Hold the client to the real traffic of the server",
  takesInputs: true,
  takesCommand: true,
  flags: {
    ...INPUT_FLAGS,
    traffic: valueFlag(GROUP.input, "A HAR file or a kept recording, in place of a command"),
    record: valueFlag(GROUP.output, "Keep the command's traffic in this file, without credentials"),
    fix: switchFlag(GROUP.run, "Write what the traffic shows into the config and the learned types"),
  },
  examples: [
    ["$0 verify -- npm run test:e2e", "Judge what the server sends while its tests run"],
    ["$0 verify --fix -- npm run dev", "Play, press Ctrl+C, and have the client corrected"],
    ["$0 verify --traffic play.har", "Judge a server that is remote, or is not Node"],
  ],
  async run(flags, terminal) {
    const reason = misuseOf(flags);
    if (reason !== undefined) throw new UsageError([diagnose("badFlags", { reason })]);
    // No other command should pay for loading it.
    const { verify } = await import("../verify/run");
    return verify(flags, terminal);
  },
};

function misuseOf({ command = [], traffic, record, fix, config }: VerifyFlags): string | undefined {
  if (traffic === undefined && command.length === 0)
    return 'verify needs a command after "--", as in "verify -- npm test", or a file under --traffic';
  if (traffic !== undefined && command.length > 0) return "--traffic and a command exclude each other";
  if (traffic !== undefined && record !== undefined) return "--traffic and --record exclude each other";
  return fix && config === false ? "--fix and --no-config exclude each other" : undefined;
}
