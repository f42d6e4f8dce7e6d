import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { GeneratedFile } from "../../src/model/files";
import { compile, describeCSharp, run, toolchain, UNITY_DEFINES, writeFiles } from "../harness/csharp";
import { buildServers, generateChannels, IMPORTS, withServers } from "./project";

const WEBGL_DEFINES = [...UNITY_DEFINES, "UNITY_WEBGL"];

const source = (path: string) => ({
  path: path.replaceAll("../", ""),
  content: readFileSync(join(__dirname, path), "utf8"),
});
const engine = [source("../rest/csharp/UnityDouble.cs"), source("../harness/UnityApplication.cs")];
const scenarios = [
  source("../rest/csharp/Checks.cs"),
  ...readdirSync(join(__dirname, "csharp")).map((name) => source(`csharp/${name}`)),
];

/** Turns each import from the .jslib into a call of csharp/BrowserBridge.cs. */
function bridged({ path, content }: GeneratedFile) {
  const bridge = (_: string, symbol: string, type: string, name: string, parameters: string) => {
    const names = parameters.split(", ").map((parameter) => parameter.split(" ").at(-1));
    const cast = type === "void" ? "" : `(${type})`;
    return `private static ${type} ${name}(${parameters}) => ${cast}BrowserBridge.Call("${symbol}", ${names});`;
  };
  return { path, content: content.replace(IMPORTS, bridge) };
}

/** Makes Mono meet the error that Windows gives for an option of sockets. */
function asOnWindows(folder: string) {
  if (process.platform !== "linux" || !toolchain?.hasClang) return {};
  const library = join(folder, "refuse-low-water.so");
  execFileSync("clang", ["-shared", "-fPIC", join(__dirname, "refuse-low-water.c"), "-o", library, "-ldl"]);
  return { LD_PRELOAD: library };
}

describeCSharp("socket clients against ws and socket.io on loopback", () => {
  let folder: string;
  let generated: GeneratedFile[];
  let monoEnv: object;

  beforeAll(() => {
    folder = buildServers();
    generated = generateChannels("Game", folder);
    monoEnv = asOnWindows(folder);
  });

  test.each([
    ["a WebGL player, with the oldest compiler", WEBGL_DEFINES, true],
    ["the Editor while it targets WebGL", [...WEBGL_DEFINES, "UNITY_EDITOR"], false],
  ])("compiles for %s", async (_, defines, oldCompiler) => {
    const references = [await compile({ name: "UnityEngine", files: engine, executable: false })];
    await expect(compile({ files: generated, defines, references, oldCompiler })).resolves.toBeDefined();
  });

  const platforms: [string, string[], "dotnet" | "mono"][] = [
    [".NET", [], "dotnet"],
    [".NET with one thread", UNITY_DEFINES, "dotnet"],
    ["Mono", [], "mono"],
    ["Mono with one thread", UNITY_DEFINES, "mono"],
    ["the WebGL code, with the .jslib in Node", WEBGL_DEFINES, "dotnet"],
  ];

  // They mostly wait, each on servers of its own.
  test.concurrent.each(platforms.filter(([, , runtime]) => runtime === "dotnet" || toolchain?.hasMono))(
    "every scenario holds on %s",
    async (_, defines, runtime) => {
      const files = [...generated.map(bridged), ...engine, ...scenarios];
      const program = await compile({ files, defines, executable: true });
      const [jslib] = writeFiles(
        folder,
        generated.filter(({ path }) => path.endsWith(".jslib")),
      );
      const host = `"${join(__dirname, "browser/host.cjs")}" "${jslib}"`;
      const env = { HOST_ARGUMENTS: host, ...(runtime === "mono" && monoEnv) };
      const output = await withServers(folder, (args) => run(program, { runtime, args, env }));

      const lines = output.trim().split("\n");
      expect(lines.filter((line) => !line.endsWith("\tok"))).toEqual([]);
      expect(lines.at(-1)).toBe("the end\tok");
    },
    290_000,
  );
});
