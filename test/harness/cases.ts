import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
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

/** What a file's comment lines say, in both kinds of cases. */
export interface MarkedFile {
  name: string;
  file: string;
  namespace: string;
  errors: string[];
  warnings: string[];
  lines: CaseLine[];
  ownCSharp: GeneratedFile[];
  /** The text of each line with this mark. */
  textsOf(mark: string): string[];
}

export interface Case extends MarkedFile {
  options: object;
}

/** The `.ts` files of a folder, or those that CASES names. A `*` in it stands for any text. */
export function caseFilesIn(folder: string): string[] {
  const patterns = (process.env.CASES ?? "*").split(",");
  const wanted = new RegExp(`^(${patterns.join("|").replaceAll("*", ".*")})\\.ts$`);
  return readdirSync(folder)
    .filter((file) => wanted.test(file))
    .map((file) => join(folder, file));
}

export function readCases(): Case[] {
  return caseFilesIn(CASES_FOLDER).map((file) => {
    if (/^\/\/([+bnlpstv]( |$)|@ [^{])/m.test(readFileSync(file, "utf8"))) {
      throw new Error(`${file} has other files, libraries, a server or arguments. Move it to test/project-cases.`);
    }
    const marked = readMarkedFile(file);
    return { ...marked, options: Object.assign({}, ...marked.textsOf("@").map((text) => JSON.parse(text))) };
  });
}

/** The source of a case for use outside this repository, where the package has its real name. */
export function portableSourceOf({ file }: Case): string {
  return readFileSync(file, "utf8").replace('"../../src"', '"export-csharp"');
}

export function harnessFile(name: string): GeneratedFile {
  return { path: name, content: readFileSync(join(__dirname, name), "utf8") };
}

export function readMarkedFile(file: string): MarkedFile {
  const name = basename(file, ".ts");
  const marked = readFileSync(file, "utf8")
    .split(/\r?\n/)
    .flatMap((line, index) => {
      const [, mark, text = ""] = /^\/\/([=>~!#xw?@+bnlpstv])(?: (.*))?$/s.exec(line) ?? [];
      return mark ? [{ id: `${name}:${index + 1}`, mark, text }] : [];
    });
  const textsOf = (wanted: string) => marked.filter(({ mark }) => mark === wanted).map(({ text }) => text);
  const own = file.replace(/\.ts$/, ".cs");
  const pascalName = name.replace(/(?:^|-)(\w)/g, (_, letter) => letter.toUpperCase());
  return {
    name,
    file,
    namespace: `Cases.${pascalName.replace(/^\d/, "_$&")}Case`,
    errors: textsOf("x"),
    warnings: [...textsOf("w"), ...textsOf("?")],
    lines: marked.filter(({ mark }) => "=>~!#".includes(mark)).map(parseLine),
    ownCSharp: existsSync(own) ? [{ path: "Own/Own.cs", content: readFileSync(own, "utf8") }] : [],
    textsOf,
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
export function programOf(cases: MarkedFile[]): GeneratedFile[] {
  const classOf = (index: number) => `Case${index}`;
  const files = cases.map(({ name, namespace, lines }, index) => ({
    path: `${classOf(index)}.cs`,
    content: `#nullable disable warnings
      #pragma warning disable CS0618, CS8019
      using System.Collections.Generic;
      using System.Linq;
      ${lines.some(awaits) ? "using System.Threading.Tasks;" : ""}
      using ${namespace};
      using ${namespace}.Support;
      using static CaseRunner;
      static class ${classOf(index)} {
        static string url => UrlOf("${name}");
        public static void Run() {\n${lines.flatMap(statementsOf).join("\n")}\n#line default\n} }`,
  }));
  const calls = cases.map((_, index) => `${classOf(index)}.Run();`).join(" ");
  const all = { path: "All.cs", content: `partial class CaseRunner { static void RunAll() { ${calls} } }` };
  return [harnessFile("CaseRunner.cs"), all, ...files];
}

const awaits = ({ mark, text }: CaseLine) => mark === "#" && /\bawait\b/.test(text);

/** With the place of the line, so that a compiler error names the case. */
function statementsOf(line: CaseLine): string[] {
  const [name, number] = line.id.split(":");
  return callsOf(line).map((call) => `#line ${number} "${name}.ts"\n${call}`);
}

function callsOf(line: CaseLine): string[] {
  const { id, mark, text, type, input } = line;
  const needsReflection = text.includes("JsonConvert");
  if (awaits(line)) return [`AsyncLine("${id}", async () => { ${text} }, ${needsReflection});`];
  if (mark === "#") return [`Line("${id}", () => { ${text} return ""; }, ${needsReflection});`];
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
