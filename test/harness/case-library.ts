import type { GeneratedFile } from "../../src/model/files";
import { harnessFile, type MarkedFile } from "./cases";
import { compile, under, type Assembly } from "./csharp";

/** What the generator wrote for one case. */
export interface CaseOutput {
  each: MarkedFile;
  files: GeneratedFile[];
}

const OLD_NAME = "CompiledAgain";
const FRIEND = {
  path: "Friend.cs",
  content: `[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("${OLD_NAME}")]`,
};

/** The C# of all cases, each with its own support files, in one assembly. */
export function compileCases(outputs: CaseOutput[]): Promise<Assembly> {
  return compile({ files: [...outputs.flatMap(sourcesOf), harnessFile("UnityStructs.cs"), FRIEND] });
}

/**
 * Support files are nearly all of a case's lines, and the same in most. So the old compiler gets a case's support
 * only if a file of it is new to it. The other cases find theirs in `library`.
 */
export async function compileAgainWithOldCompiler(outputs: CaseOutput[], library: Assembly) {
  const seen = new Set<string>();
  const files = outputs.flatMap(({ each, files }) => {
    const texts = files.filter(isSupport).map(({ content }) => content.replaceAll(each.namespace, ""));
    const bringsNewSupport = texts.some((text) => !seen.has(text));
    for (const text of texts) seen.add(text);
    return sourcesOf({ each, files: bringsNewSupport ? files : files.filter((file) => !isSupport(file)) });
  });
  // CS0436 says that a type is in `library` too, and that the one in the source is used.
  await compile({ files, name: OLD_NAME, references: [library], oldCompiler: true, ignoredWarnings: ["CS0436"] });
}

function sourcesOf({ each, files }: CaseOutput): GeneratedFile[] {
  return under(each.name, [...files, ...each.ownCSharp]);
}

/** The registry lists the case's own types. */
function isSupport({ path }: GeneratedFile): boolean {
  return path.startsWith("Support/") && path !== "Support/WireRegistry.cs";
}
