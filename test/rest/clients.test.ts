import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { build } from "esbuild";
import { generate } from "../../src/generator";
import {
  UNITY_DEFINES,
  type Assembly,
  compile,
  describeCSharp,
  run,
  scratchFolder,
  toolchain,
  under,
} from "../harness/csharp";

const servers = join(__dirname, "servers");
const source = (name: string) => readFileSync(join(__dirname, "csharp", name), "utf8");
const file = (path: string) => ({ path, content: source(path) });
const runOnce = ["Program.cs", "TransportChecks.cs", "TokenChecks.cs"];
const scenarioFiles = readdirSync(join(__dirname, "csharp")).filter((name) => name.endsWith("Scenarios.cs"));

function clients(namespace: string, inputs: string[], api = {}) {
  const { files, diagnostics } = generate({ cwd: servers, inputs, namespace, api });
  // main.ts sets up a second app, which the walker cannot tell from the first, and "ping" echoes a body that it never gets.
  const isExpected = ({ location, message }) => location?.file === "main.ts" || message.startsWith('"ping" reads');
  expect(diagnostics.filter((it) => !isExpected(it))).toEqual([]);
  return under(namespace, files);
}

function scenarios(namespace: string) {
  return scenarioFiles.map((name) => ({
    path: `${namespace}/${name}`,
    content: `#define ${namespace.toUpperCase()}\n${source(name).replace(/\b(namespace|using) Server\b/g, `$1 ${namespace}`)}`,
  }));
}

/** The names in the C# source, so that a scenario which never ran fails too. */
function scenarioNames(defines: string[]) {
  const activeText = (name: string, symbols: string[]) =>
    source(name).replace(/#if (!?)(\w+)(.*?)#endif/gs, (_, not, symbol, text) =>
      symbols.includes(symbol) === !not ? text : "",
    );
  const namesIn = (text: string) => [...text.matchAll(/await scenario\("(.+?)"/gi)].map(([, name]) => name!);
  const on = (server: string, symbol: string) =>
    scenarioFiles.flatMap((file) => namesIn(activeText(file, [...defines, symbol]))).map((it) => `${server}: ${it}`);
  return [
    ...on("NestJS", "NEST"),
    ...on("Express", "EXPRESS"),
    ...runOnce.flatMap((file) => namesIn(activeText(file, defines))),
  ];
}

describeCSharp("clients against real servers on loopback", () => {
  let server: ChildProcess;
  let urls: string[];
  let generated: ReturnType<typeof clients>;

  beforeAll(async () => {
    const folder = scratchFolder();
    const outfile = join(folder, "servers.mjs");
    symlinkSync(join(__dirname, "../../node_modules"), join(folder, "node_modules"), "junction");
    const entryPoints = [join(servers, "main.ts")];
    await build({ entryPoints, outfile, bundle: true, packages: "external", platform: "node", format: "esm" });
    server = spawn(process.execPath, [outfile], { stdio: ["pipe", "pipe", "inherit"] });
    const started = once(createInterface(server.stdout!), "line");
    const [line] = await Promise.race([started, once(server, "exit").then(() => [""])]);
    urls = line.split(" ");
    expect(urls).toHaveLength(5);

    generated = [
      ...clients("Nest", ["nest.ts", "model.ts"]),
      ...clients("Express", ["contract.ts", "model.ts"]),
      ...clients("Wrapped", ["wrapped.ts"], {
        globalPrefix: "api",
        globalPrefixExclude: ["health"],
        versioning: { defaultVersion: "1" },
        envelope: "data",
      }),
    ];
  });

  afterAll(() => server?.kill());

  const programs = new Map<string, Promise<Assembly>>();

  /** .NET and Mono run the same assembly. */
  function programFor(defines: string[]) {
    const build = async () => {
      const engine =
        defines.length > 0 ? [await compile({ name: "UnityEngine", files: [file("UnityDouble.cs")] })] : [];
      const library = await compile({ files: generated, defines, references: engine });
      const files = [...runOnce.map(file), file("Checks.cs"), ...scenarios("Nest"), ...scenarios("Express")];
      return compile({ files, defines, references: [library], executable: true });
    };
    if (!programs.has(defines.join())) programs.set(defines.join(), build());
    return programs.get(defines.join())!;
  }

  test("a WebGL build refers to no timers, threads or System.Net, and lets no POST be redirected", async () => {
    const defines = [...UNITY_DEFINES, "UNITY_WEBGL"];
    const engine = await compile({ name: "UnityEngine", files: [file("UnityDouble.cs")], defines });
    const files = generated.filter(({ path }) => path.startsWith("Express/"));
    const library = await compile({ files, defines, references: [engine] });
    const program = await compile({
      files: [file("WebGl.cs"), file("Checks.cs")],
      references: [library],
      executable: true,
    });
    expect(await run(program, { args: [urls[3]!] })).toContain("redirects\tok");

    const names = readFileSync(library.path, "latin1");
    expect(names).toContain("UnityWebRequest\0");
    // A name in the metadata ends with a zero byte. ApiRetry has a Delay of its own, so Task.Delay cannot be told.
    for (const name of ["System.Net.Http", "CancelAfter", "ConfigureAwait", "ThreadPool", "Timer"]) {
      expect([name, names.includes(`${name}\0`)]).toEqual([name, false]);
    }
  });

  describe.each([
    ["HttpClient", [], "dotnet"],
    ["the UnityWebRequest double", UNITY_DEFINES, "dotnet"],
    ...(toolchain?.hasMono
      ? [
          ["HttpClient on Mono", [], "mono"],
          ["the UnityWebRequest double on Mono", UNITY_DEFINES, "mono"],
        ]
      : []),
  ] as [string, string[], "dotnet" | "mono"][])("through %s", (_, defines, runtime) => {
    let outcomes: Record<string, string>;

    beforeAll(async () => {
      const program = await programFor(defines);
      const output = await run(program, { runtime, args: urls, env: { no_proxy: "127.0.0.1" } });
      outcomes = Object.fromEntries(output.split(/\r?\n/).map((line) => line.split("\t")));
    });

    test.each(scenarioNames(defines))("%s", (name) => expect(outcomes[name]).toBe("ok"));
  });
});
