import { createSession, generate, type GenerateResult } from "../src/generator";
import { expectDiagnostics, testEveryLine } from "./harness/case-tests";
import { CASES_FOLDER, harnessFile, programOf, readCases, type Case } from "./harness/cases";
import * as csharp from "./harness/csharp";
import { publishNative } from "./harness/native-aot";

const cases = readCases();
const runnable = cases.filter(({ errors }) => errors.length === 0);
const session = createSession();
const results = new Map<Case, GenerateResult>();

function generated(each: Case): GenerateResult {
  const { file, namespace, options } = each;
  if (!results.has(each))
    results.set(each, generate({ cwd: CASES_FOLDER, inputs: [file], namespace, session, ...options }));
  return results.get(each)!;
}

describe("generation", () => {
  test.each(cases)("$name", (each) => {
    const { files, diagnostics } = generated(each);
    expectDiagnostics(each, diagnostics);
    expect(files.length === 0).toBe(each.errors.length > 0);
    expect(diagnostics.filter((it) => !it.sourceLine)).toEqual([]);
  });
});

let compiled: Promise<csharp.Assembly> | undefined;

function libraryFiles() {
  const files = runnable.flatMap((each) => csharp.under(each.name, [...generated(each).files, ...each.ownCSharp]));
  return [...files, harnessFile("UnityStructs.cs")];
}

async function compileAll(): Promise<csharp.Assembly> {
  const library = await csharp.compile({ files: libraryFiles() });
  return csharp.compile({ files: programOf(runnable), references: [library], executable: true });
}

function runsEveryLine(start: (program: csharp.Assembly) => Promise<string>, hasReflection = true) {
  const run = async () => start(await (compiled ??= compileAll()));
  testEveryLine(runnable, run, { hasReflection });
}

csharp.describeCSharp("on .NET", () => runsEveryLine((program) => csharp.run(program)));

csharp.describeCSharp("with a compiler of Unity 2021's time", () => {
  test("the cases compile without a warning", async () => {
    await csharp.compile({ files: libraryFiles(), oldCompiler: true });
  });
});

csharp.describeMono("on Mono", () => runsEveryLine((program) => csharp.run(program, { runtime: "mono" })));

csharp.describeAot("as a trimmed Native AOT binary", () =>
  runsEveryLine(async (program) => {
    const binary = await publishNative(program, "CaseRunner");
    return csharp.execute(binary, ["--no-reflection"], { env: csharp.FOREIGN_MACHINE });
  }, false),
);
