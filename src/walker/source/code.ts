import type { ts } from "ts-morph";
import type { WalkOptions } from "../../model/options";
import type { Sources } from "../compiler/sources";
import type { Annotations } from "./annotations";
import type { Memo } from "./memo";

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
  /**
   * The inputs, and the user's files that they import, whose text passes the test. The program may lack some: then
   * they are loaded, and the walk starts again.
   */
  readonly filesWith: (mayHold: (text: string) => boolean) => ts.SourceFile[];
}
