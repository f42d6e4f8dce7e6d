import { CATALOGUE, diagnose, type Diagnostic } from "./index";

export interface WarningOptions {
  /** Report warnings as errors. */
  strict?: boolean;
  /** Warnings that are not reported, each as its code and its subject: `"EC2016 Ticker"`. */
  acceptedWarnings?: string[];
}

/** What gives a warning. Only a run that includes it can say that the warning no longer comes. */
export type WarningSource = "generation" | "output" | "breaking" | "other";

const SOURCES: [codes: RegExp, source: WarningSource][] = [
  [/^EC(?:[123]|51)/, "generation"],
  [/^EC4/, "output"],
  [/^EC6/, "breaking"],
];

/** These come and go between runs on the same files. */
const PASSING = [CATALOGUE.staleFileHeld.code, CATALOGUE.unusedAcceptedWarning.code];

export function isAccepted({ acceptAs }: Diagnostic, { acceptedWarnings = [] }: WarningOptions): boolean {
  return acceptAs !== undefined && acceptedWarnings.includes(acceptAs);
}

/** Without the accepted warnings. Under `strict` the others are errors. */
export function judged<Problem extends Diagnostic>(problems: readonly Problem[], options: WarningOptions): Problem[] {
  const open = problems.filter((it) => !isAccepted(it, options));
  return options.strict ? open.map((it) => ({ ...it, severity: "error" })) : open;
}

/** An entry without the code of a warning can never match, and each generation says so. */
export function sourceOfEntry(entry: string): WarningSource {
  const known = Object.values(CATALOGUE).find(({ code }) => entry.startsWith(`${code} `));
  if (known?.severity !== "warning") return "generation";
  if (PASSING.includes(known.code)) return "other";
  return SOURCES.find(([codes]) => codes.test(known.code))?.[1] ?? "other";
}

/** A warning for each entry that matches none of `found`, which is all that `source` gave. */
export function unusedEntries(
  { acceptedWarnings = [] }: WarningOptions,
  source: WarningSource,
  found: readonly Diagnostic[],
): Diagnostic[] {
  const given = new Set(found.map(({ acceptAs }) => acceptAs));
  return acceptedWarnings
    .filter((entry) => !given.has(entry) && sourceOfEntry(entry) === source)
    .map((entry) => diagnose("unusedAcceptedWarning", { entry }));
}
