import { createSession, generate, type GenerateResult } from "../src/generator";
import { compileAgainWithOldCompiler, compileCases } from "./harness/case-library";
import { expectDiagnostics, testEveryLine } from "./harness/case-tests";
import { CASES_FOLDER, programOf, readCases, type Case } from "./harness/cases";
import * as csharp from "./harness/csharp";
import { publishNative } from "./harness/native-aot";

const cases = readCases();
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

/** Between them, these have most kinds of types. Each case brings its own support files, so few compile quickly. */
const QUICK_CASES = `client collections dates default-values drift enums generic-inheritance hierarchies
  null-and-absent numbers plain-union-choice tuple-shapes union-tags`.split(/\s+/);

const isSampled = csharp.isQuickRun && !process.env.CASES;
const runnable = cases.filter(({ name, errors }) => errors.length === 0 && (!isSampled || QUICK_CASES.includes(name)));
const outputs = () => runnable.map((each) => ({ each, files: generated(each).files }));

let library: Promise<csharp.Assembly> | undefined;
let program: Promise<csharp.Assembly> | undefined;
const compiledLibrary = () => (library ??= compileCases(outputs()));

async function compileProgram(): Promise<csharp.Assembly> {
  return csharp.compile({ files: programOf(runnable), references: [await compiledLibrary()], executable: true });
}

function runsEveryLine(start: (program: csharp.Assembly) => Promise<string>, hasReflection = true) {
  const run = async () => start(await (program ??= compileProgram()));
  testEveryLine(runnable, run, { hasReflection });
}

csharp.describeCSharp("on .NET", () => runsEveryLine((program) => csharp.run(program)));

csharp.describeOldCompiler("with a compiler of Unity 2021's time", () => {
  test("the cases compile without a warning", async () => {
    await compileAgainWithOldCompiler(outputs(), await compiledLibrary());
  });
});

csharp.describeMono("on Mono", () => runsEveryLine((program) => csharp.run(program, { runtime: "mono" })));

csharp.describeAot("as a trimmed Native AOT binary", () =>
  runsEveryLine(async (program) => {
    const binary = await publishNative(program, "CaseRunner");
    return csharp.execute(binary, ["--no-reflection"], { env: csharp.FOREIGN_MACHINE });
  }, false),
);
