import { cpSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { scratchFolder } from "../harness/csharp";
import { CONFIG, Project, ROOT, tagged } from "./project";

const item = (member: string) => `export interface Item { ${member}: string }`;
const SETTINGS = {
  out: "gen",
  templates: "templates",
  extraTemplates: [{ template: "extra.hbs", output: "extra.txt", each: "model" }],
};

function cachedProject() {
  const project = new Project({
    [CONFIG]: SETTINGS,
    "extra.hbs": "before",
    "templates/.keep": "",
    "base.json": {},
    "tsconfig.json": { extends: "./base.json", include: ["src"] },
    "src/player.ts": `import { Item } from "items";\nimport { Pet } from "../lib/pet";\n${tagged("Player", "item: Item; pet: Pet")}`,
    "src/untagged.ts": "export interface Untagged { id: string }",
    "lib/pet/index.ts": "export interface Pet { before: string }",
    "store/one/index.d.ts": item("before"),
    "store/two/index.d.ts": item("after"),
    "node_modules/.keep": "",
  });
  symlinkSync(project.path("store/one"), project.path("node_modules/items"), "junction");
  project.succeed();
  expect(isCached(project)).toBe(true);
  return project;
}

const isCached = (project: Project, args: string[] = []) => project.json(args).outputs[0].cached;

const CHANGES: Record<string, (project: Project) => void> = {
  "an edit that keeps size and time": (project) => {
    const { atime, mtime } = statSync(project.path("lib/pet/index.ts"));
    project.write({ "lib/pet/index.ts": "export interface Pet { erofeb: string }" });
    utimesSync(project.path("lib/pet/index.ts"), atime, mtime);
  },
  "a new file": (project) => project.write({ "src/deep/new.ts": tagged("New") }),
  "a new tag": (project) => project.write({ "src/untagged.ts": tagged("Untagged") }),
  "a file that an import now prefers": (project) =>
    project.write({ "lib/pet.ts": "export interface Pet { after: string }" }),
  "a nearer package": (project) => project.write({ "src/node_modules/items/index.d.ts": item("after") }),
  "a package's new entry point": (project) =>
    project.write({ "store/one/package.json": { types: "next.d.ts" }, "store/one/next.d.ts": item("after") }),
  "a link that leads elsewhere": (project) => {
    rmSync(project.path("node_modules/items"));
    symlinkSync(project.path("store/two"), project.path("node_modules/items"), "junction");
  },
  "paths in an extended tsconfig": (project) =>
    project.write({ "base.json": { compilerOptions: { paths: { items: ["./store/two"] } } } }),
  "the config": (project) => project.write({ [CONFIG]: { ...SETTINGS, naming: "pascal" } }),
  "an extra template": (project) => project.write({ "extra.hbs": "after" }),
  "a new template override": (project) =>
    project.write({ "templates/header.hbs": `${readFileSync(join(ROOT, "templates/header.hbs"), "utf8")}// after\n` }),
};

test.each(Object.keys(CHANGES))("the cache notices %s", (change) => {
  const project = cachedProject();
  const before = project.tree("gen");
  CHANGES[change](project);
  project.succeed();
  expect(project.tree("gen")).not.toEqual(before);
  project.succeed("--check --no-cache");
});

test("a cached run repairs edited and deleted output, and --check sees both", () => {
  const project = cachedProject();
  const before = project.tree("gen");
  for (const damage of [
    () => project.write({ "gen/Player.cs": before["Player.cs"].replace("Player", "Reyalp") }),
    () => rmSync(project.path("gen/Item.cs")),
  ]) {
    damage();
    expect(project.run("--check").status).toBe(1);
    project.succeed();
    expect(project.tree("gen")).toEqual(before);
  }
});

test("a source that appears in a new output folder is noticed", () => {
  const project = new Project({ [CONFIG]: { inputs: ["."], out: "deep/gen" }, "a.ts": tagged("A") });
  project.succeed();
  expect(isCached(project)).toBe(true);
  project.write({ "deep/gen/Support/b.ts": tagged("B") });
  expect(project.succeed()).toContain("2 types");
});

test("a cached run repeats the warnings, and --no-cache is never cached", () => {
  const project = new Project({
    [CONFIG]: { inputs: ["a.ts"], out: "gen" },
    "a.ts": tagged("A", "\n/** @csNme B */\nb: string"),
  });
  const { diagnostics } = project.json();
  expect(diagnostics).toHaveLength(1);
  expect(project.json()).toMatchObject({ diagnostics, outputs: [{ cached: true }] });
  expect(isCached(project, ["--no-cache"])).toBe(false);
});

test("a target with helpers is never cached, since they can read anything", () => {
  const project = cachedProject();
  project.write({
    [CONFIG]: { ...SETTINGS, helpers: "h.cjs" },
    "h.cjs": "exports.stage = () => process.env.STAGE;",
    "extra.hbs": "{{stage}}",
  });
  for (const stage of ["test", "live"]) {
    project.env.STAGE = stage;
    project.succeed();
    expect(project.read("gen/extra.txt")).toContain(stage);
  }
});

test("another build of the tool does not trust the cache", () => {
  const project = cachedProject();
  const tool = scratchFolder();
  for (const name of ["dist", "templates"]) cpSync(join(ROOT, name), join(tool, name), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(tool, "node_modules"), "junction");
  const runCopy = () => {
    const { stdout } = spawnSync(
      process.execPath,
      [join(tool, "dist/cli.js"), "--format=json"],
      project.optionsFor("."),
    );
    return JSON.parse(stdout).outputs[0].cached;
  };
  expect([runCopy(), runCopy()]).toEqual([false, true]);
  writeFileSync(join(tool, "dist/generator.js"), "\n", { flag: "a" });
  expect(runCopy()).toBe(false);
});

test("a damaged cache, or one that cannot be written, is ignored", () => {
  const project = new Project({ [CONFIG]: { inputs: ["a.ts"], out: "gen" }, "a.ts": tagged("A") });
  const folder = (project.env.EXPORT_CSHARP_CACHE_DIR = scratchFolder());
  project.succeed();
  const damages = [
    (bytes: Buffer) => bytes.subarray(0, 7),
    (bytes: Buffer) => bytes.fill(1, bytes.length >> 1, (bytes.length >> 1) + 8),
  ];
  for (const damage of damages) {
    for (const name of readdirSync(folder)) writeFileSync(join(folder, name), damage(readFileSync(join(folder, name))));
    expect([isCached(project), isCached(project)]).toEqual([false, true]);
  }
  project.env.EXPORT_CSHARP_CACHE_DIR = project.path("a.ts/cache");
  expect(project.json()).toMatchObject({ status: 0, diagnostics: [] });
});
