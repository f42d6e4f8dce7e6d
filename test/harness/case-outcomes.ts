import { isDeepStrictEqual } from "node:util";
import type { CaseLine } from "./cases";

/** What CaseRunner.cs printed for one call: the text that it gave, or what it threw. */
export interface Outcome {
  id: string;
  text?: string;
  thrown?: string;
  message?: string;
}

export function outcomesIn(output: string): Outcome[] {
  return output
    .split("\n")
    .filter((line) => line.startsWith('{"id":'))
    .map((line) => JSON.parse(line));
}

/** One sentence for each way in which the line did not hold. */
export function failuresOf(line: CaseLine, outcomes: Outcome[]): string[] {
  const own = outcomes.filter(({ id }) => id.split(" ")[0] === line.id);
  if (own.length === 0) return [`${line.id} did not run`];
  return own.flatMap((outcome) => {
    const failure = failureOf(line, outcome);
    return failure ? [`${outcome.id} ${failure}`] : [];
  });
}

function failureOf({ mark, expected, driftPaths }: CaseLine, { text, thrown, message }: Outcome): string | undefined {
  if (text === undefined) {
    const isExpected = mark === "!" && thrown === "WireException" && message!.includes(expected);
    return isExpected ? undefined : `threw ${thrown}: ${message}`;
  }
  if (mark === "!") return `threw nothing, and wrote ${text}`;
  if (mark === "#") return undefined;
  const [json, paths] = text.split("\n");
  if (!isDeepStrictEqual(JSON.parse(json), JSON.parse(expected))) return `wrote ${json} in place of ${expected}`;
  if (mark === "~" && paths !== driftPaths.join(" ")) return `reported drift at "${paths}"`;
  return undefined;
}
