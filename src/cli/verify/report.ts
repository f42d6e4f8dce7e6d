import type { Diagnostic } from "../../model/diagnostics";
import { displayPath } from "../../output/paths";
import type { Summary } from "../../verify/verifier";
import { exitCodeOf } from "../exit-codes";
import { settingLine } from "../fix/report";
import { plural, printable, type Report } from "../terminal";
import type { Learning } from "./fix";

const MOST_UNSEEN_SHOWN = 5;

export interface Outcome {
  summary: Summary;
  findings: Diagnostic[];
  accepted: Diagnostic[];
  /** All that is no finding. */
  problems: Diagnostic[];
  hasFixed: boolean;
}

export function coverageOf({ routes, events }: Summary): string {
  const parts = [
    ...(routes.total > 0 || events.total === 0 ? [`${routes.seen} of ${routes.total} routes seen`] : []),
    ...(events.total > 0 ? [`${events.seen} of ${events.total} events seen`] : []),
  ];
  return parts.join(", ");
}

export function verifyReportOf({ summary, findings, accepted, problems, hasFixed }: Outcome): Report {
  const { calls, messages, skipped, notExported, notices, routes, events } = summary;
  const failing = findings.map((it): Diagnostic => ({ ...it, severity: "error" }));
  const diagnostics = [...failing, ...problems];
  const traffic = [plural(calls, "call"), ...(messages > 0 ? [plural(messages, "message")] : [])].join(" and ");
  const found = findings.length === 0 ? "No findings" : plural(findings.length, "finding");
  const passed = accepted.length > 0 ? ` (${accepted.length} accepted in the config)` : "";
  const advice = hasFixed ? " --fix cannot end what is left." : " verify --fix corrects the client.";

  const unseen = [...routes.unseen, ...events.unseen];
  const more = unseen.length > MOST_UNSEEN_SHOWN ? ` and ${unseen.length - MOST_UNSEEN_SHOWN} more` : "";
  const lines = [
    ...notices,
    `Verified ${traffic}: ${coverageOf(summary)}.`,
    ...(unseen.length > 0 ? [`  Never seen: ${unseen.slice(0, MOST_UNSEEN_SHOWN).join(", ")}${more}.`] : []),
    ...(notExported > 0 ? [`  Seen outside what is exported: ${notExported}.`] : []),
    ...(skipped > 0 ? [`  Skipped as too large, binary or not recorded: ${skipped}.`] : []),
    `${found}${passed}.${findings.length > 0 ? advice : ""}`,
  ];
  return {
    exitCode: exitCodeOf(diagnostics),
    diagnostics,
    lines: () => (calls + messages === 0 ? notices : lines).map(printable),
    json: { summary, accepted },
  };
}

/** Puts what `--fix` wrote before the report on the corrected client. Warnings of generation are left to `generate`. */
export function withLearning(report: Report, { configPath, written, learnedPath }: Learning, built?: Report): Report {
  const path = displayPath(configPath);
  const learned = learnedPath && displayPath(learnedPath);
  const diagnostics = [
    ...report.diagnostics,
    ...(built?.diagnostics.filter(({ severity }) => severity === "error") ?? []),
  ];
  return {
    exitCode: exitCodeOf(diagnostics),
    diagnostics,
    lines: (colours) => [
      ...(written.length > 0
        ? [`Wrote ${plural(written.length, "setting")} to ${path}:`, ...written.map(settingLine)]
        : []),
      ...(learned ? [`Wrote the learned types to ${learned}. Review and commit them.`] : []),
      ...(built?.lines?.(colours) ?? []),
      ...report.lines!(colours),
    ],
    json: { ...report.json, fixed: { path, added: written, learned } },
  };
}
