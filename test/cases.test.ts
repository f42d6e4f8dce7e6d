import { createSession, generate, type GenerateResult } from "../src/generator";
import { CASES_FOLDER, harnessFile, programOf, readCases, type Case, type CaseLine } from "./harness/cases";
import * as csharp from "./harness/csharp";
import { publishNative } from "./harness/native-aot";

interface Outcome {
  id: string;
  text?: string;
  thrown?: string;
  message?: string;
}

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
    const reported = (severity: string) =>
      diagnostics.filter((it) => it.severity === severity).map(({ code, message, fix }) => `${code} ${message} ${fix}`);
    for (const [severity, expected] of [
      ["error", each.errors],
      ["warning", each.warnings],
    ] as const) {
      const found = reported(severity);
      expect(found.filter((report) => !expected.some((text) => report.includes(text)))).toEqual([]);
      expect(expected.filter((text) => !found.some((report) => report.includes(text)))).toEqual([]);
    }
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

function judge({ mark, expected, driftPaths }: CaseLine, outcome: Outcome) {
  const { id } = outcome;
  if (mark === "!")
    return expect(outcome).toEqual({ id, thrown: "WireException", message: expect.stringContaining(expected) });
  expect(outcome).toEqual({ id, text: expect.any(String) });
  if (mark === "#") return;
  const [json, paths] = outcome.text!.split("\n");
  expect({ id, value: JSON.parse(json) }).toEqual({ id, value: JSON.parse(expected) });
  if (mark === "~") expect(paths.split(" ")).toEqual(driftPaths);
}

function runsEveryLine(start: (program: csharp.Assembly) => Promise<string>, hasReflection = true) {
  let outcomes: Outcome[] = [];

  // A test, not a hook, so that a compiler error is printed once.
  test("the cases compile, and run on a foreign machine", async () => {
    const output = await start(await (compiled ??= compileAll()));
    outcomes = output
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(outcomes[0].text).toBe("de-DE 1,5 09:00:00");
  });

  test.each(runnable.filter(({ lines }) => lines.length > 0))("$name", ({ lines }) => {
    if (outcomes.length === 0) throw "The cases did not run.";
    for (const line of lines) {
      const own = outcomes.filter(({ id }) => id.split(" ")[0] === line.id);
      expect(own.length > 0).toBe(hasReflection || line.mark !== "#" || !line.text.includes("JsonConvert"));
      for (const outcome of own) judge(line, outcome);
    }
  });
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
