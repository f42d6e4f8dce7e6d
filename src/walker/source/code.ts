import type { ts } from "ts-morph";
import type { WalkOptions } from "../../model/options";
import { isInMemory } from "../compiler/library-files";
import { isDependency, type Sources } from "../compiler/sources";
import type { Annotations } from "./annotations";
import { Memo } from "./memo";

/** The user's code and settings. A function that takes only this reports nothing and adds nothing to the model. */
export interface Code {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly sources: Sources;
  readonly annotations: Annotations;
  readonly options: WalkOptions;
  readonly memo: Memo;
  /** An input, or a file of the user's that an input imports. */
  readonly isOwnFile: (file: ts.SourceFile) => boolean;
}

export function createCode(
  program: ts.Program,
  { sources, annotations, options }: Pick<Code, "sources" | "annotations" | "options">,
  inputs: ReadonlySet<string>,
): Code {
  const isOwnFile = (file: ts.SourceFile): boolean =>
    inputs.has(file.fileName) || !(isDependency(file) || isInMemory(file.fileName));
  return { program, checker: program.getTypeChecker(), sources, annotations, options, memo: new Memo(), isOwnFile };
}
