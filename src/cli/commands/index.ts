import type { Command } from "./command";
import { generateCommand, syncCommand } from "./generate";
import { initCommand } from "./init";

/** The first one runs when none is named. */
export const COMMANDS: Command[] = [generateCommand, syncCommand, initCommand];
