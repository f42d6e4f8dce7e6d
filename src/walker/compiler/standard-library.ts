// The build replaces this module with one that reads the same files from dist/lib.
import { Project } from "ts-morph";

let readFile: ((path: string) => string | undefined) | undefined;

/** A file of the standard library that ts-morph keeps in memory, or "" when there is no such file. */
export function standardLibraryText(path: string): string {
  readFile ??= new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost().readFile;
  try {
    return readFile(path) ?? "";
  } catch {
    return "";
  }
}
