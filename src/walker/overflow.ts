import type { ts } from "ts-morph";
import { diagnose, type Diagnostic } from "../model/diagnostics";
import { LIMITS } from "../model/limits";
import type { Sources } from "./program/sources";

/** The compiler recurses into nested types, and overflows the stack on absurd ones before the walk can refuse them. */
export function overflowProblem(sources: Sources, current: ts.Node | undefined): Diagnostic {
  const limit = LIMITS.typeNesting;
  for (const path of sources.pathsRead) {
    let depth = 0;
    for (const { 0: bracket, index } of sources.textOf(path).matchAll(/[{}[\]()]/g)) {
      depth += "{[(".includes(bracket) ? 1 : -1;
      if (depth > limit)
        return diagnose(
          "limitExceeded",
          { what: "The nesting of this type", limit },
          sources.locateInText(path, index),
        );
    }
  }
  return diagnose(
    "limitExceeded",
    { what: "The nesting of types, aliases or parents", limit },
    current && sources.locate(current),
  );
}
