import { CATALOGUE, type Diagnostic, hasErrors } from "../model/diagnostics";
import { usageProblems } from "../model/diagnostics/usage";

export const EXIT = { done: 0, failed: 1, misused: 2 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** What a flag or the config has to answer for, as opposed to the TypeScript or the disk. */
const MISUSE = new Set<string>(
  [
    ...Object.values(usageProblems).filter((problem) => problem !== usageProblems.internalError),
    CATALOGUE.inputNotFound,
    CATALOGUE.noProject,
    CATALOGUE.unreadableTemplate,
    CATALOGUE.notUnityProject,
    CATALOGUE.unityTooOld,
    CATALOGUE.badSnapshot,
    CATALOGUE.severalModels,
  ].map((problem) => problem.code),
);

export function exitCodeOf(diagnostics: readonly Diagnostic[]): ExitCode {
  if (diagnostics.some(({ code }) => MISUSE.has(code))) return EXIT.misused;
  return hasErrors(diagnostics) ? EXIT.failed : EXIT.done;
}

/** Ends a command whose flags or config are wrong. */
export class UsageError extends Error {
  constructor(readonly diagnostics: Diagnostic[]) {
    super(diagnostics[0]?.message);
  }
}
