import { posix } from "node:path";
import type { ts } from "ts-morph";
import type { Code } from "../source/code";

/** Of the installed package that the file of `node` would import. */
export function majorVersionOf({ sources, memo }: Code, name: string, node: ts.Node): number | undefined {
  const file = node.getSourceFile();
  return memo.remember(file, `version of ${name}`, () => {
    for (let folder = posix.dirname(file.fileName); ; folder = posix.dirname(folder)) {
      const path = posix.join(folder, "node_modules", name, "package.json");
      if (sources.disk.kind(path) === "file") return majorIn(sources.textOf(path));
      if (folder === posix.dirname(folder)) return undefined;
    }
  });
}

function majorIn(manifest: string): number | undefined {
  try {
    return parseInt((JSON.parse(manifest) as { version: string }).version, 10);
  } catch {
    return undefined;
  }
}
