import { displayPath } from "../../output/paths";
import { formatInline } from "../config/edit";
import { plural, printable, type Report } from "../terminal";
import type { Setting } from "./additions";
import type { Fixes } from "./rounds";

/** Puts what `--fix` did before the report of its last round. */
export function withFixes(report: Report, fixes: Fixes): Report {
  const file = displayPath(fixes.path);
  const { added, isNewConfig } = fixes;
  const count = plural(added.length, "setting");
  const heading = isNewConfig ? `Created ${file} with ${count}:` : `Wrote ${count} to ${file}:`;
  const written = added.length > 0 ? [heading, ...added.map(settingLine)] : ["There was no setting to write."];
  const refused = fixes.refused.length > 0 ? ["Not written, because you have set another value:"] : [];
  return {
    ...report,
    lines: (colours) => [...written, ...refused, ...fixes.refused.map(settingLine), ...(report.lines?.(colours) ?? [])],
    json: { ...report.json, fixed: jsonOfFixes(fixes) },
    hasFixed: true,
  };
}

export function jsonOfFixes({ path, added, refused }: Fixes): object {
  return { path: displayPath(path), added, refused };
}

/** `  overrides["Shop.list"].envelope: "data" [EC3018]` */
export function settingLine({ path, value, code }: Setting): string {
  const steps = path.map((key) => (/^[a-z]\w*$/.test(String(key)) ? `.${key}` : `[${JSON.stringify(key)}]`));
  return printable(`  ${steps.join("").slice(1)}: ${formatInline(value)} [${code}]`);
}
