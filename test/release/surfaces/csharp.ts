import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { compile, run, scratchFolder, toolchain, UNITY_DEFINES, under, writeFiles } from "../../harness/csharp";
import { fact, type Facts } from "../facts";
import type { Sample } from "../samples";

/** The same in every sample. */
const SUPPORT_TYPE = /^(Support\.|WireJson$)/;
const USUAL_NAMESPACES =
  /\b(Sample|System\.Collections\.Generic|System\.Threading(\.Tasks)?|Newtonsoft\.Json\.Linq)\./g;

/** The public C# of the samples. `shorterCalls` are those that leave out optional arguments at the end. */
export async function csharpFacts(samples: Sample[]): Promise<{ facts: Facts; shorterCalls: Facts }> {
  const { compiler, jsonNet, references } = toolchain!;
  const roslyn = ["Microsoft.CodeAnalysis.dll", "Microsoft.CodeAnalysis.CSharp.dll"].map((file) => ({
    path: join(dirname(compiler), file),
    dependencies: [],
  }));
  const content = readFileSync("test/release/surfaces/PublicApi.cs", "utf8");
  const files = [{ path: "PublicApi.cs", content }];
  const program = await compile({ files, references: roslyn, executable: true, profile: "dotnet" });

  const folder = scratchFolder();
  for (const sample of samples) writeFiles(folder, under(sample.name, sample.files));
  const args = [folder, UNITY_DEFINES.join(), join(references.unity, "netstandard.dll"), jsonNet];
  const output = await run(program, { args });

  const facts: Facts = [];
  const shorterCalls: Facts = [];
  for (const line of output.trimEnd().split(/\r?\n/)) {
    const [sample, type, claim] = line.replace(USUAL_NAMESPACES, "").split("\t");
    const subject = SUPPORT_TYPE.test(type) ? type : `${sample} ${type}`;
    if (claim.startsWith("~")) shorterCalls.push(fact(subject, claim.slice(1)));
    else facts.push(fact(subject, claim));
  }
  return { facts, shorterCalls };
}
