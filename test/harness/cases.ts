import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { GeneratedFile } from "../../src/model/files";

export const CASES_FOLDER = join(__dirname, "../cases");

/** A line that C# runs. test/cases/README.md explains the marks. */
export interface CaseLine {
  id: string;
  mark: "=" | ">" | "~" | "!" | "#";
  text: string;
  type: string;
  input: string;
  expected: string;
  driftPaths: string[];
}

export interface Case {
  name: string;
  file: string;
  namespace: string;
  options: object;
  errors: string[];
  warnings: string[];
  lines: CaseLine[];
  ownCSharp: GeneratedFile[];
}

export function readCases(): Case[] {
  const wanted = process.env.CASES?.split(",");
  return readdirSync(CASES_FOLDER)
    .filter((file) => file.endsWith(".ts"))
    .map((file) => file.slice(0, -".ts".length))
    .filter((name) => wanted?.includes(name) ?? true)
    .map(readCase);
}

/** The source of a case for use outside this repository, where the package has its real name. */
export function portableSourceOf({ file }: Case): string {
  return readFileSync(file, "utf8").replace('"../../src"', '"export-csharp"');
}

export function harnessFile(name: string): GeneratedFile {
  return { path: name, content: readFileSync(join(__dirname, name), "utf8") };
}

function readCase(name: string): Case {
  const file = join(CASES_FOLDER, `${name}.ts`);
  const marked = readFileSync(file, "utf8")
    .split(/\r?\n/)
    .flatMap((line, index) => {
      const [, mark, text] = /^\/\/([=>~!#xw@]) (.*)/s.exec(line) ?? [];
      return mark ? [{ id: `${name}:${index + 1}`, mark, text }] : [];
    });
  const textsOf = (wanted: string) => marked.filter(({ mark }) => mark === wanted).map(({ text }) => text);
  const own = join(CASES_FOLDER, `${name}.cs`);
  return {
    name,
    file,
    namespace: `Cases.${name.replace(/(?:^|-)(\w)/g, (_, letter) => letter.toUpperCase())}Case`,
    options: Object.assign({}, ...textsOf("@").map((text) => JSON.parse(text))),
    errors: textsOf("x"),
    warnings: textsOf("w"),
    lines: marked.filter(({ mark }) => !"xw@".includes(mark)).map(parseLine),
    ownCSharp: existsSync(own) ? [{ path: "Own/Own.cs", content: readFileSync(own, "utf8") }] : [],
  };
}

function parseLine({ id, mark, text }: { id: string; mark: string; text: string }): CaseLine {
  // A type may hold a space after a comma.
  const [, type = "", rest = ""] = /^((?:\S*, )*\S+) ?(.*)/s.exec(text) ?? [];
  const [input, outcome = input] = rest.split(" => ");
  const [expected, paths = ""] = mark === "~" ? outcome.split(" @ ") : [outcome];
  return { id, mark: mark as CaseLine["mark"], text, type, input, expected, driftPaths: paths.split(" ") };
}

/** The program that runs every line of the cases. */
export function programOf(cases: Case[]): GeneratedFile[] {
  const classOf = (index: number) => `Case${index}`;
  const files = cases.map(({ namespace, lines }, index) => ({
    path: `${classOf(index)}.cs`,
    content: `#nullable disable warnings
      #pragma warning disable CS0618, CS8019
      using System.Collections.Generic;
      using System.Linq;
      using ${namespace};
      using ${namespace}.Support;
      using static CaseRunner;
      static class ${classOf(index)} { public static void Run() {\n${lines.flatMap(statementsOf).join("\n")}\n} }`,
  }));
  const calls = cases.map((_, index) => `${classOf(index)}.Run();`).join(" ");
  const all = { path: "All.cs", content: `partial class CaseRunner { static void RunAll() { ${calls} } }` };
  return [harnessFile("CaseRunner.cs"), all, ...files];
}

function statementsOf({ id, mark, text, type, input }: CaseLine): string[] {
  if (mark === "#") return [`Line("${id}", () => { ${text} return ""; }, ${text.includes("JsonConvert")});`];
  const json = JSON.stringify(input).replace(/[^ -~]/g, (unit) => `\\u${hex(unit)}`);
  if (mark === "~") {
    const value = `WireJson.Deserialize<${type}>(${json}, drift => paths.Add(drift.Path))`;
    const report = `WireJson.Serialize(${value}) + "\\n" + string.Join(" ", paths)`;
    return [`Line("${id}", () => { var paths = new List<string>(); return ${report}; });`];
  }
  const convert = "Newtonsoft.Json.JsonConvert";
  return [
    `Line("${id}", () => WireJson.Serialize(WireJson.Deserialize<${type}>(${json})));`,
    `Line("${id} bytes", () => WireJson.Serialize(WireJson.Deserialize<${type}>(System.Text.Encoding.UTF8.GetBytes(${json}))));`,
    // Json.NET reads a collection or tuple at the top by its own rules.
    ...(mark === "=" && isExported(type)
      ? [
          `Line("${id} JsonConvert", () => ${convert}.SerializeObject(${convert}.DeserializeObject<${type}>(${json})), true);`,
        ]
      : []),
  ];
}

const hex = (unit: string) => unit.charCodeAt(0).toString(16).padStart(4, "0");
const isExported = (type: string) =>
  /^[A-Z]/.test(type) && !/^(List|HashSet|Dictionary)<|^(System|UnityEngine)\.|\]$/.test(type);
