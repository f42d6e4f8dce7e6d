import { spawnSync } from "node:child_process";
import { version } from "../../package.json";
import { generate } from "../../src/generator";
import { CLI, Project, tagged } from "./project";

const model = () => new Project({ "src/player.ts": tagged("Player"), "tsconfig.json": { include: ["src"] } });
const BROKEN = 'import { Item } from "./missing";\n/** @ExportCSharp */\nexport interface Bag {\n\titem: Item;\n}\n';
const WARNED = tagged("Player", "\n/** @csNme Id */\nid: string");

describe("a run", () => {
  test("says in one line what it wrote", () => {
    const project = model();
    expect(project.succeed("--out gen --namespace Acme")).toMatch(
      /^Exported 1 type to gen: \d+ files added \(.+ s\)\n$/,
    );
    expect(project.read("gen/Player.cs")).toContain("namespace Acme");
    expect(project.succeed("--out gen --namespace Acme")).toContain("gen: up to date");
    project.write({ "src/player.ts": tagged("Hero") });
    expect(project.succeed("--out gen --namespace Acme")).toMatch(/1 file added, (\d+ changed, )?1 removed/);
  });

  test("takes files, folders and globs, --all and --types, and the last of a repeated flag", () => {
    const project = new Project({
      "a/one.ts": "export interface One { id: string }\nexport interface Two { id: string }",
      "b/three.ts": "export interface Three { id: string }",
      "-c.ts": "export interface Four { id: string }",
    });
    const exported = (args: string) => {
      project.succeed(`--out unused --out gen ${args}`);
      return ["One", "Two", "Three", "Four"].filter((name) => project.has(`gen/${name}.cs`)).join();
    };
    expect(exported("--all a/one.ts b")).toBe("One,Two,Three");
    expect(exported("--types One,Four --types Three **/*.ts")).toBe("One,Three,Four");
    expect(exported("--all -- -c.ts")).toBe("Four");
    expect(project.has("unused")).toBe(false);
  });

  test("with errors prints them all with place, line and fix, and touches nothing", () => {
    const project = model();
    project.succeed("--out gen");
    const before = project.times("gen");
    project.write({ "src/bag.ts": BROKEN, "src/player.ts": tagged("Player", "pattern: RegExp") });
    const { status, stdout, stderr } = project.run("--out gen");
    expect({ status, stdout }).toEqual({ status: 1, stdout: "2 errors. Nothing was written.\n" });
    expect(stderr).toMatch(
      /^src\/bag\.ts:\d+:\d+: error: .*"\.\/missing".* \[EC1007\]\n +\d \| .*Item.*\n +\| \s*\^\n +see: src\/bag\.ts:4:8\n +fix: /m,
    );
    expect(stderr).toMatch(/^src\/player\.ts:2:\d+: error: /m);
    expect(project.times("gen")).toEqual(before);
  });

  test("that finds nothing to export says why and removes nothing", () => {
    const project = model();
    project.succeed("--out gen");
    project.write({ "src/player.ts": "export interface Player { id: string }" });
    expect(project.json("--out gen")).toMatchObject({ status: 1, codes: ["EC1009"], written: false });
    expect(project.has("gen/Player.cs")).toBe(true);
  });

  test("prints warnings, drops them with --quiet, and fails on them with --strict", () => {
    const project = new Project({ "player.ts": WARNED });
    expect(project.run("player.ts --out gen --strict").status).toBe(1);
    expect(project.has("gen")).toBe(false);
    expect(project.run("player.ts --out gen --quiet")).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(project.run("player.ts --out gen").stderr).toMatch(/^player\.ts:3:\d+: warning: /);
  });

  test("reports as JSON alone with --format json", () => {
    const project = model();
    expect(project.json("--out gen")).toMatchObject({
      version: 1,
      ok: true,
      written: true,
      outputs: [{ path: "gen", types: 1, added: expect.arrayContaining(["Player.cs"]), changed: [], removed: [] }],
    });
    project.write({ "src/bag.ts": BROKEN });
    expect(project.run("--out gen --format json").stderr).toBe("");
    expect(project.json("--out gen").diagnostics).toMatchObject([{ code: "EC1007", location: { file: "src/bag.ts" } }]);
  });

  test("gives the same bytes in any folder and for any order of inputs", () => {
    const files = { "a.ts": tagged("A", 'kind: "x" | "y"'), "b.ts": tagged("B", 'kind: "y" | "x"') };
    const [first, second] = [new Project(files), new Project()];
    for (const [path, text] of Object.entries(files)) second.write({ [`deep (é) [1]/${path}`]: text });
    first.succeed("a.ts b.ts --out gen");
    second.succeed("b.ts a.ts --out gen", "deep (é) [1]");
    expect(second.tree("deep (é) [1]/gen")).toEqual(first.tree("gen"));
  });

  test("gives what the source of the generator gives, with the whole standard library too", () => {
    const project = new Project({
      "a.ts": tagged("A", 'view: Pick<DOMRectInit, "x">; found: RegExpIndicesArray["length"]'),
    });
    project.succeed("a.ts --out gen");
    const { files } = generate({ cwd: project.root, inputs: ["a.ts"], namespace: "Game.Shared" });
    expect(files.length).toBeGreaterThan(1);
    expect(project.tree("gen")).toMatchObject(Object.fromEntries(files.map(({ path, content }) => [path, content])));
  });

  test("reports an output folder that is a file, without a stack trace", () => {
    const { status, stderr } = model().run("--out tsconfig.json");
    expect(status).toBe(1);
    expect(stderr).toMatch(/^export-csharp: error: tsconfig\.json .*\[EC400\d\]\n {2}fix: .*\n\n$/);
  });
});

test("--check lists what differs, and writes nothing", () => {
  const project = model();
  expect(project.run("--out gen --check").status).toBe(1);
  expect(project.has("gen")).toBe(false);
  project.write({ "src/old.ts": tagged("Old") });
  project.succeed("--out gen");
  expect(project.succeed("--out gen --check")).toContain("up to date");

  project.write({ "src/old.ts": tagged("New"), "src/player.ts": tagged("Player", "level: number") });
  const before = project.times();
  const { status, stdout } = project.run("--out gen --check --quiet");
  expect(status).toBe(1);
  for (const line of ["changed  gen/Player.cs", "missing  gen/New.cs", "leftover gen/Old.cs"])
    expect(stdout).toContain(line);
  expect(project.times()).toEqual(before);
});

test("--check fails on a generated file that the manifest does not list", () => {
  const project = model();
  project.succeed("--out gen");
  project.write({ "gen/Old.cs": project.read("gen/Player.cs") });
  expect(project.json("--out gen")).toMatchObject({ status: 0, codes: ["EC4007"] });
  expect(project.json("--out gen --check")).toMatchObject({ status: 1, codes: ["EC4007"] });
});

test.each([
  ["--out gen --namspace A", "Did you mean --namespace?"],
  ["synk", "Did you mean sync?"],
  ["--out", "Not enough arguments"],
  ["--out=", "--out needs a value"],
  ["--out gen --naming snake", '"preserve", "pascal"'],
  ["--out gen --namespace 1st.Game", "must be a C# namespace"],
  ["--out gen --check --watch", "exclude each other"],
  ["--out gen --config none.json", "there is no such file"],
  ["--out gen --target game", 'no target "game"'],
  ["--out gen --project none.json", "no tsconfig"],
  ["--out gen missing.ts", 'matches "missing.ts"'],
  ["--out gen --templates none", "no such folder"],
  ["--out gen --assets", "need a Unity project"],
  ["src", "nowhere to write"],
  ["sync", "no Unity project"],
  ["sync --out gen", "has no --out"],
])("%s exits with 2 and says: %s", (args, text) => {
  const project = model();
  expect(project.run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(text) });
  expect(project.json(args)).toMatchObject({ status: 2, ok: false });
  expect(project.has("gen")).toBe(false);
});

test("--help, --version and completion answer and generate nothing", () => {
  const project = model();
  project.write({ "export-csharp.config.json": { out: "gen" } });
  expect(project.succeed("--help")).toMatch(/sync[^]*init[^]*--out[^]*Examples/);
  expect(project.succeed("--version")).toBe(`${version}\n`);
  project.env.SHELL = "bash";
  const script = `export-csharp() { "$NODE" "$CLI" "$@"; }
    ${project.succeed("completion")}
    offer() { COMP_WORDS=(export-csharp "$@"); COMP_CWORD=$#; _export-csharp_yargs_completions; echo "\${COMPREPLY[@]}"; }
    offer sy; offer sync --un`;
  const options = project.optionsFor(".");
  const env = { ...options.env, NODE: process.execPath, CLI };
  expect(spawnSync("bash", ["-c", script], { ...options, env }).stdout).toBe("sync\n--unity\n");
  expect(project.has("gen")).toBe(false);
});

describe("escape codes", () => {
  const onTerminal = (env: object) => {
    const project = new Project({
      "player.ts": WARNED,
      "terminal.cjs": "process.stdout.isTTY = process.stderr.isTTY = true;",
    });
    project.env = { ...project.env, NODE_OPTIONS: "--require ./terminal.cjs", TERM: "xterm", NO_COLOR: "", ...env };
    return project.run("player.ts --out gen").stderr;
  };

  test("give a terminal colour and progress", () => {
    expect(onTerminal({})).toContain("\x1b[33mwarning");
    expect(onTerminal({})).toContain("\r\x1b[KGenerating");
  });

  test("give no colour with NO_COLOR", () =>
    expect(onTerminal({ NO_COLOR: "1" })).toMatch(/player\.ts:3:\d+: warning: /));

  test("never reach a pipe, not even from the source", () => {
    const project = new Project({ "a.ts": tagged("A", "pattern: RegExp /* \x1b[2J */") });
    project.env.CI = "true";
    const { stdout, stderr } = project.run("a.ts --out gen");
    expect(stderr).toContain("[2J");
    expect(stdout + stderr).not.toContain("\x1b");
  });
});
