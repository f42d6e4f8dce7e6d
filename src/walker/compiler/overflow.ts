import type { ts } from "ts-morph";
import { diagnose, type Diagnostic } from "../../model/diagnostics";
import { LIMITS } from "../../model/limits";
import type { Sources } from "./sources";

const BRACKET = /(?:\[\]){2,}|(?<=\w)<|(?<![=\s])>|[{}[\]()]/g;

/** The compiler recurses into nested types, and overflows the stack on absurd ones before the walk can refuse them. */
export function overflowProblem(sources: Sources, current: ts.Node | undefined): Diagnostic {
  const limit = LIMITS.typeNesting;
  for (const path of sources.pathsRead) {
    let depth = 0;
    for (const { 0: bracket, index } of sources.textOf(path).matchAll(BRACKET)) {
      const arrayLevels = bracket.length > 1 ? bracket.length / 2 : 0;
      if (arrayLevels === 0) depth = Math.max(0, depth + ("{[(<".includes(bracket) ? 1 : -1));
      if (depth + arrayLevels <= limit) continue;
      return diagnose("limitExceeded", { what: "The nesting of this type", limit }, sources.locateInText(path, index));
    }
  }
  const details = { what: "The chain of aliases or parents behind this type", limit: LIMITS.inheritanceDepth };
  return diagnose("limitExceeded", details, current && sources.locate(current));
}
