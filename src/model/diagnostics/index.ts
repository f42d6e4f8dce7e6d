import type { SourceLocation } from "../declarations";
import { compareText } from "../type-refs";
import { channelProblems } from "./channels";
import { compatProblems } from "./compat";
import { compatWarnings } from "./compat-warnings";
import type { CatalogueEntry, DictatedSettings, Placed, Severity } from "./entry";
import { inputProblems } from "./input";
import { nestProblems } from "./nest";
import { outputProblems } from "./output";
import { routerProblems } from "./routers";
import { routeProblems } from "./routes";
import { socketProblems } from "./sockets";
import { templateProblems } from "./templates";
import { trafficProblems } from "./traffic";
import { typeProblems } from "./types";
import { unreadProblems } from "./unread";
import { usageProblems } from "./usage";
import { verifyProblems } from "./verify";

export type { DictatedSettings, Placed, Severity };

export interface Diagnostic {
  code: string;
  severity: Severity;
  message: string;
  fix: string;
  /** Missing when the problem has no place, as with an input that does not exist. */
  location?: SourceLocation;
  /** The text of the line at `location`. */
  sourceLine?: string;
  /** Other places that take part, such as the first of two types with one name. */
  related?: SourceLocation[];
  /** The type, member, route or event that a warning is about. It stays when lines move. */
  subject?: string;
  /** A warning's entry for `acceptedWarnings`: its code and its subject. */
  acceptAs?: string;
  /** The settings that end the problem, where they need no person's choice. `--fix` writes them. */
  settings?: DictatedSettings;
}

export const CATALOGUE = {
  ...inputProblems,
  ...typeProblems,
  ...routeProblems,
  ...routerProblems,
  ...unreadProblems,
  ...nestProblems,
  ...channelProblems,
  ...socketProblems,
  ...outputProblems,
  ...usageProblems,
  ...templateProblems,
  ...compatProblems,
  ...compatWarnings,
  ...trafficProblems,
  ...verifyProblems,
};

export type Problem = keyof typeof CATALOGUE;
export type DetailsOf<P extends Problem> = (typeof CATALOGUE)[P] extends CatalogueEntry<infer D> ? D : never;

export function diagnose<P extends Problem>(problem: P, details: DetailsOf<P>, location?: SourceLocation): Diagnostic {
  const { code, severity, describe } = CATALOGUE[problem] as CatalogueEntry<DetailsOf<P>>;
  const { message, fix, settings, ...described } = describe(details);
  // Messages quote a function's name where a route has none. An entry of the config would have to escape that.
  const subject = described.subject?.replace(/^"(.*)"$/, "$1");
  return {
    code,
    severity,
    message,
    fix,
    ...(location && { location }),
    ...(subject !== undefined && { subject, acceptAs: `${code} ${subject}` }),
    ...(settings && { settings }),
  };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === "error");
}

export function formatLocation({ file, line, column }: SourceLocation): string {
  return `${file}:${line}:${column}`;
}

/** In source order, each problem once. */
export function sortDiagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const unique = new Map(diagnostics.map((it) => [JSON.stringify([it.code, it.message, it.location]), it]));
  return [...unique.values()].sort(
    (left, right) =>
      compareText(left.location?.file ?? "", right.location?.file ?? "") ||
      (left.location?.line ?? 0) - (right.location?.line ?? 0) ||
      (left.location?.column ?? 0) - (right.location?.column ?? 0) ||
      compareText(left.code + left.message, right.code + right.message),
  );
}
