import { join } from "node:path";
import { CaseHost } from "./harness/case-host";
import { compileAgainWithOldCompiler, compileCases } from "./harness/case-library";
import { expectDiagnostics, testEveryLine } from "./harness/case-tests";
import { caseFilesIn, programOf, readMarkedFile, type MarkedFile } from "./harness/cases";
import * as csharp from "./harness/csharp";
import { installLibraries } from "./harness/libraries";
import { findPostgres } from "./harness/postgres.cjs";
import { buildIfStale, generateProject, serve, withExportedJson, type GeneratedProject } from "./harness/project-cases";

const cases = caseFilesIn(join(__dirname, "project-cases")).map(readMarkedFile);
const canRun = ({ textsOf }: MarkedFile) => textsOf("p").length === 0 || findPostgres() !== undefined;
const runnable = cases.filter((each) => each.errors.length === 0 && canRun(each));
const projects = new Map<MarkedFile, GeneratedProject>();
const host = new CaseHost();

beforeAll(buildIfStale);
afterAll(() => host.stop());

function modulesOf({ name, textsOf }: MarkedFile): string {
  if (textsOf("n").length > 0) throw new Error(`${name} lists packages. Name a group of test/libraries with //l.`);
  const [group] = textsOf("l");
  return join(group ? installLibraries(group) : join(__dirname, ".."), "node_modules");
}

function generated(each: MarkedFile): GeneratedProject {
  if (!projects.has(each)) projects.set(each, generateProject(each, modulesOf(each)));
  return projects.get(each)!;
}

describe("generation", () => {
  for (const each of cases) {
    test(each.name, () => {
      const { exitCode, files, diagnostics } = generated(each);
      expectDiagnostics(each, diagnostics);
      const fails = each.errors.length > 0;
      expect({ exitCode, isEmpty: files.length === 0 }).toEqual({ exitCode: fails ? 1 : 0, isEmpty: fails });
    });
  }
});

const outputs = () => runnable.map((each) => ({ each, files: generated(each).files }));

let library: Promise<csharp.Assembly> | undefined;
let compiled: Promise<csharp.Assembly> | undefined;
const compiledLibrary = () => (library ??= compileCases(outputs()));

async function compileAll(): Promise<csharp.Assembly> {
  for (const each of runnable) {
    for (const line of each.lines) Object.assign(line, await withExportedJson(line, generated(each).folder, host));
  }
  return csharp.compile({ files: programOf(runnable), references: [await compiledLibrary()], executable: true });
}

function runsEveryLine(options: csharp.RunOptions) {
  testEveryLine(runnable, async () => {
    const program = await (compiled ??= compileAll());
    const env = {};
    for (const each of runnable) Object.assign(env, await serve(each, generated(each).folder, host));
    return csharp.run(program, { ...options, env });
  });
}

csharp.describeCSharp("on .NET", () => runsEveryLine({}));
csharp.describeCSharp("on one thread", () => runsEveryLine({ args: ["--one-thread"] }));
csharp.describeMono("on Mono", () => runsEveryLine({ runtime: "mono", args: ["--one-thread"] }));

csharp.describeOldCompiler("with a compiler of Unity 2021's time", () => {
  test("the cases compile without a warning", async () => {
    await compileAgainWithOldCompiler(outputs(), await compiledLibrary());
  });
});
