import { posix } from "node:path";
import type { ts } from "ts-morph";
import type { Sources } from "../compiler/sources";
import type { Code } from "../source/code";
import { Question } from "../source/memo";

const VERSIONS = new Question<Map<string, number | undefined>>();

/** Of the installed package that the file of `node` would import. */
export function majorVersionOf({ sources, memo }: Code, name: string, node: ts.Node): number | undefined {
  const file = node.getSourceFile();
  const versions = memo.remember(file, VERSIONS, () => new Map());
  if (!versions.has(name)) versions.set(name, installedMajor(sources, name, file));
  return versions.get(name);
}

function installedMajor(sources: Sources, name: string, file: ts.SourceFile): number | undefined {
  for (let folder = posix.dirname(file.fileName); ; folder = posix.dirname(folder)) {
    const path = posix.join(folder, "node_modules", name, "package.json");
    if (sources.disk.kind(path) === "file") return majorIn(sources.textOf(path));
    if (folder === posix.dirname(folder)) return undefined;
  }
}

function majorIn(manifest: string): number | undefined {
  try {
    return parseInt((JSON.parse(manifest) as { version: string }).version, 10);
  } catch {
    return undefined;
  }
}
