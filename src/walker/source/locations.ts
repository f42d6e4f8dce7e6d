import type { SourceLocation } from "../../model/declarations";
import { compareText } from "../../model/type-refs";

export function compareLocations(left: SourceLocation, right: SourceLocation): number {
  return compareText(left.file, right.file) || left.line - right.line || left.column - right.column;
}
