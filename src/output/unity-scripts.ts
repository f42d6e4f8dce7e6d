import { join } from "node:path";
import type { TracedDisk } from "../disk/traced-disk";
import { diagnose, type Diagnostic } from "../model/diagnostics";
import { displayPath } from "./paths";
import { findAssetsIn } from "./unity-assets";
import { textOf } from "./unity-project";

/** Comments, directives and literals are tokens too, so that the words and braces in them do not count. */
const CSHARP_TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|#.*|@\$?"(?:[^"]|"")*"|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[\p{L}\p{N}_]+|\S/gu;
const TYPE_KEYWORDS = new Set(["class", "struct", "interface", "enum", "record"]);

/** A type of the game that stands in no namespace wins over an imported namespace of its name. */
export function findTypesLikeNamespace(project: string, namespace: string, disk: TracedDisk): Diagnostic[] {
  const [name = ""] = namespace.split(".");
  return findAssetsIn(join(project, "Assets"), /\.cs$/, disk).flatMap((path) => {
    const script = textOf(disk, path) ?? "";
    const offset = script.includes(name) ? offsetOfGlobalType(script, name) : undefined;
    if (offset === undefined) return [];
    const linesBefore = script.slice(0, offset).split("\n");
    const location = { file: displayPath(path), line: linesBefore.length, column: linesBefore.at(-1)!.length + 1 };
    return [diagnose("classLikeNamespace", { name, namespace }, location)];
  });
}

function offsetOfGlobalType(script: string, name: string): number | undefined {
  const tokens = [...script.matchAll(CSHARP_TOKEN)];
  const textAt = (index: number): string => tokens[index]?.[0] ?? "";
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    if (token[0] === "{") depth++;
    if (token[0] === "}") depth--;
    const isDeclared = token[0] === name && TYPE_KEYWORDS.has(textAt(index - 1));
    if (isDeclared && depth === 0 && textAt(index + 1) !== "<") return token.index;
  }
  return undefined;
}
