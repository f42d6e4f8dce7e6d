import { breakingCommand } from "./breaking";
import type { Command } from "./command";
import { generateCommand, syncCommand } from "./generate";
import { initCommand } from "./init";
import { snapshotCommand } from "./snapshot";

/** The first one runs when none is named. */
export const COMMANDS: Command[] = [generateCommand, syncCommand, initCommand, snapshotCommand, breakingCommand];
