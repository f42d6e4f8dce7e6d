import { createColors } from "picocolors";
import { diagnose, type Diagnostic, formatLocation } from "../model/diagnostics";
import { reasonOf } from "../output/failures";
import { type ExitCode, exitCodeOf, UsageError } from "./exit-codes";

export type Colours = ReturnType<typeof createColors>;

export interface TerminalOptions {
  format?: "text" | "json";
  quiet?: boolean;
  "all-warnings"?: boolean;
}

/** The end of a command, in both formats. */
export interface Report {
  exitCode: ExitCode;
  diagnostics: Diagnostic[];
  /** For `--format text`. `--quiet` drops them unless the command failed. */
  lines?: (colours: Colours) => string[];
  /** Further keys for `--format json`. */
  json?: object;
  /** `--fix` has written all that it can, so no problem suggests it. */
  hasFixed?: boolean;
}

const JSON_VERSION = 1;
const MOST_WARNINGS_OF_ONE_CAUSE = 5;
const MOST_ENTRIES_SHOWN = 20;
const EXCERPT_WIDTH = 120;
const CLEAR_LINE = "\r\x1b[K";

/** Diagnostics and progress go to stderr, results to stdout. */
export class Terminal {
  private showsProgress = false;

  constructor(private readonly options: TerminalOptions = {}) {}

  /** A line that the next output replaces. Only a person at a terminal gets it. */
  progress(status: string): void {
    if (!isInteractive(process.stderr) || this.options.quiet || this.options.format === "json") return;
    process.stderr.write(CLEAR_LINE + printable(status).slice(0, (process.stderr.columns || 80) - 1));
    this.showsProgress = true;
  }

  /** Progress that stays, for when another program writes to the terminal too. */
  progressLine(status: string): void {
    this.progress(status);
    if (this.showsProgress) process.stderr.write("\n");
    this.showsProgress = false;
  }

  report({ exitCode, diagnostics, lines, json, hasFixed }: Report): ExitCode {
    if (this.showsProgress) process.stderr.write(CLEAR_LINE);
    this.showsProgress = false;
    if (this.options.format === "json") {
      process.stdout.write(`${JSON.stringify({ version: JSON_VERSION, ok: exitCode === 0, diagnostics, ...json })}\n`);
      return exitCode;
    }
    const colours = coloursFor(process.stderr);
    const shown = diagnostics
      .filter(({ severity }) => severity === "error" || !this.options.quiet)
      .map((it) => (hasFixed ? { ...it, settings: undefined } : it));
    const groups = this.options["all-warnings"] ? shown.map((it) => [it]) : byCause(shown);
    if (groups.length > 0) process.stderr.write(groups.map((group) => `${formatGroup(group, colours)}\n\n`).join(""));
    if (lines && !(this.options.quiet && exitCode === 0)) {
      process.stdout.write(`${lines(coloursFor(process.stdout)).join("\n")}\n`);
    }
    return exitCode;
  }

  /** Reports what a command threw. */
  fail(failure: unknown): ExitCode {
    if (process.env.DEBUG?.includes("export-csharp")) process.stderr.write(`${(failure as Error).stack}\n`);
    const diagnostics =
      failure instanceof UsageError ? failure.diagnostics : [diagnose("internalError", { reason: reasonOf(failure) })];
    return this.report({ exitCode: exitCodeOf(diagnostics), diagnostics });
  }
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Many warnings with one code make one group, where the first of them stood. All else stands alone. */
function byCause(diagnostics: readonly Diagnostic[]): Diagnostic[][] {
  const warnings = new Map<string, Diagnostic[]>();
  for (const it of diagnostics) {
    if (it.severity === "warning" && !warnings.get(it.code)?.push(it)) warnings.set(it.code, [it]);
  }
  return diagnostics.flatMap((it) => {
    const group = warnings.get(it.code) ?? [];
    if (it.severity === "error" || group.length <= MOST_WARNINGS_OF_ONE_CAUSE) return [[it]];
    return group[0] === it ? [group] : [];
  });
}

function formatGroup(group: readonly Diagnostic[], colours: Colours): string {
  const { cyan } = colours;
  const lines = [formatDiagnostic(group[0]!, colours)];
  if (group.length > 1)
    lines.push(`  ${cyan("all:")} ${group.length} warnings have this cause. --all-warnings lists each with its fix.`);
  const entries = [...new Set(group.flatMap(({ acceptAs }) => acceptAs ?? []))].map((it) => JSON.stringify(it));
  const more = entries.length > MOST_ENTRIES_SHOWN ? ` and ${entries.length - MOST_ENTRIES_SHOWN} more` : "";
  const listed = printable(entries.slice(0, MOST_ENTRIES_SHOWN).join(", ")) + more;
  if (entries.length > 0) lines.push(`  ${cyan("or add to acceptedWarnings:")} ${listed}`);
  return lines.join("\n");
}

/** The first line is in GCC's form, which editors and CI services match without being taught. */
function formatDiagnostic(diagnostic: Diagnostic, { bold, cyan, dim, red, yellow }: Colours): string {
  const { code, severity, message, fix, location, sourceLine, related = [], settings } = diagnostic;
  const accent = severity === "error" ? red : yellow;
  const place = location ? printable(formatLocation(location)) : "export-csharp";
  const lines = [`${bold(place)}: ${accent(severity)}: ${printable(message)} ${dim(`[${code}]`)}`];
  if (location && sourceLine !== undefined) {
    const { text, indent } = excerptOf(sourceLine, location.column - 1);
    const number = String(location.line);
    lines.push(`  ${dim(`${number} |`)} ${text}`, `  ${dim(`${" ".repeat(number.length)} |`)} ${indent}${accent("^")}`);
  }
  for (const other of related) lines.push(`  ${cyan("see:")} ${printable(formatLocation(other))}`);
  lines.push(`  ${cyan("fix:")} ${printable(fix)}${settings ? " --fix writes it." : ""}`);
  return lines.join("\n");
}

/** A minified or generated source can be one line of megabytes. */
function excerptOf(line: string, offset: number): { text: string; indent: string } {
  const start = offset < EXCERPT_WIDTH - 20 ? 0 : offset - EXCERPT_WIDTH / 2;
  const before = (start > 0 ? "..." : "") + line.slice(start, offset);
  const after = line.slice(offset, start + EXCERPT_WIDTH) + (line.length > start + EXCERPT_WIDTH ? "..." : "");
  return { text: printable(before + after), indent: before.replace(/[^\t]/gu, " ") };
}

/** Text from the user's files must not move the cursor or start a line of its own. */
export function printable(text: string): string {
  return text.replace(/(?!\t)\p{Cc}/gu, " ");
}

function isInteractive(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

function coloursFor(stream: NodeJS.WriteStream): Colours {
  return createColors(isInteractive(stream) && !process.env.NO_COLOR);
}
