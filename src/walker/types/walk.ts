import type { ts } from "ts-morph";
import { Drafts } from "../drafts/drafts";
import { DraftQueue } from "../drafts/queue";
import type { Libraries } from "../seam/libraries";
import type { Code } from "../source/code";
import { Problems, type Reporter } from "../source/problems";
import type { Site } from "./sites";

/** For a function that turns types into drafts. Others take a `Code` or a `Reporter`. */
export interface Walk extends Reporter {
  readonly libraries: Libraries;
  /** False asks the checker even for members that their syntax describes. */
  readonly takesShortcuts: boolean;
  readonly drafts: Drafts;
  readonly queue: DraftQueue;
  readonly growth: Growth;
  /** The types that are tagged or selected. */
  readonly roots: Set<ts.Symbol>;
  /** The user's files that hold the roots, and those that they import. It does not depend on what else is loaded. */
  readonly rootFiles: Set<ts.SourceFile>;
  /** Where the types of the exported schemas are declared, by their `membersKey`. */
  readonly schemaSites: Map<string, Site>;
}

/** What stops a type that expands without end, such as `type Nest<T> = { inner: Nest<T[]> }`. */
export interface Growth {
  /** The parts of the current member's type so far. */
  typeSize: number;
  /** Generics whose expansion hit a limit, so that they are not expanded again. */
  readonly endlessGenerics: Set<ts.Symbol | undefined>;
}

export function createWalk(code: Code, libraries: Libraries, takesShortcuts: boolean): Walk {
  const problems = new Problems(code.sources);
  const drafts = new Drafts();
  return {
    ...code,
    problems,
    libraries,
    takesShortcuts,
    drafts,
    queue: new DraftQueue(drafts, problems),
    growth: { typeSize: 0, endlessGenerics: new Set() },
    roots: new Set(),
    rootFiles: new Set(),
    schemaSites: new Map(),
  };
}
