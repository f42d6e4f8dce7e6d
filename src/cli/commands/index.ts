import { breakingCommand } from "./breaking";
import type { Command } from "./command";
import { generateCommand, syncCommand } from "./generate";
import { initCommand } from "./init";
import { snapshotCommand } from "./snapshot";
import { verifyCommand } from "./verify";

/** The first one runs when none is named. */
export const COMMANDS: Command[] = [
  generateCommand,
  syncCommand,
  initCommand,
  verifyCommand,
  snapshotCommand,
  breakingCommand,
];
