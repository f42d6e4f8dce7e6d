import type { Model } from "../model/declarations";
import type { Contract } from "./contract";
import { serverOf } from "./server";
import { problemOfContract } from "./validate";

const FORMAT = "export-csharp snapshot";
const READABLE_VERSIONS: unknown[] = [1, 2, 3];

/** The text of a snapshot file. One line for each member, value and case keeps its diffs readable. */
export function takeSnapshot(model: Model): string {
  const withoutLocations = JSON.stringify(serverOf(model).contract, (key, value: unknown) =>
    key === "location" ? undefined : value,
  );
  return `${layOut({ format: FORMAT, ...(JSON.parse(withoutLocations) as Contract) }, 0)}\n`;
}

/** The file, its lists, their entries and the lists in those. */
const LEVELS_ON_OWN_LINES = 4;

function layOut(value: unknown, level: number): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const isArray = Array.isArray(value);
  const parts = Object.entries(value).map(([key, part]) => (isArray ? "" : `"${key}": `) + layOut(part, level + 1));
  const [open, close] = isArray ? "[]" : "{}";
  if (parts.length === 0 || level >= LEVELS_ON_OWN_LINES) {
    return isArray ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
  }
  const indent = "  ".repeat(level);
  return `${open}\n${parts.map((part) => `${indent}  ${part}`).join(",\n")}\n${indent}${close}`;
}

/** Whether `text` is a snapshot, of whatever version, and so may be replaced by another. */
export function isSnapshot(text: string): boolean {
  return new RegExp(`^\\s*\\{\\s*"format"\\s*:\\s*"${FORMAT}"`).test(text);
}

/** The contract that `text` records, or why it cannot be read. */
export function parseSnapshot(text: string): Contract | { problem: string } {
  let parsed: { format?: unknown; version?: unknown } | null;
  try {
    parsed = JSON.parse(text) as typeof parsed;
  } catch {
    return { problem: /^<{7} /m.test(text) ? "it holds the markers of a merge conflict" : "it is not valid JSON" };
  }
  if (parsed?.format !== FORMAT) return { problem: 'it was not written by "export-csharp snapshot"' };
  if (!READABLE_VERSIONS.includes(parsed.version)) {
    return {
      problem: `it has version ${JSON.stringify(parsed.version)}, and this export-csharp reads versions 1 to ${String(READABLE_VERSIONS.at(-1))}`,
    };
  }
  const problem = problemOfContract(parsed);
  return problem ? { problem } : (parsed as Contract);
}
