import type { ChildProcess } from "node:child_process";
import { on } from "node:events";
import { renameSync, rmSync } from "node:fs";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { CONFIG, type Files, Project, tagged } from "./project";

const SETTINGS = { inputs: ["src"], out: "gen" };
let child: ChildProcess;

afterEach(() => child.kill());

function watching(files: Files) {
  const project = new Project({ [CONFIG]: SETTINGS, ...files });
  child = project.start("--watch --format json");
  const lines = on(createInterface(child.stdout!), "line", { close: ["close"], signal: AbortSignal.timeout(60_000) });
  /** One change may take several builds, so this waits for the first after which `holds` is true. */
  const until = async (holds: (codes: string[]) => boolean) => {
    for (;;) {
      const { value, done } = await lines.next();
      if (done) throw new Error("The watcher ended.");
      if (holds(JSON.parse(value[0]).diagnostics.map(({ code }) => code))) return;
    }
  };
  const written = (path: string, text = "") =>
    until((codes) => codes.length === 0 && project.has(path) && project.read(path).includes(text));
  return { project, until, written, failed: (code: string) => until((codes) => codes.includes(code)) };
}

test("follows edited, added, imported and removed files, and ends with the bytes of a cold run", async () => {
  const { project, until, written } = watching({
    "src/player.ts": `import { Pet } from "../lib/pet";\n${tagged("Player", "pet: Pet")}`,
    "lib/pet.ts": "export interface Pet { name: string }",
  });
  await written("gen/Pet.cs");
  const untouched = project.times("gen")["Player.cs"];

  project.write({ "lib/pet.ts": "export interface Pet { legs: number }" });
  await written("gen/Pet.cs", "legs");
  project.write({ "lib/pet.swap": "export interface Pet { wings: number }" });
  renameSync(project.path("lib/pet.swap"), project.path("lib/pet.ts"));
  await written("gen/Pet.cs", "wings");
  project.write({ "src/new/deep/quest.ts": tagged("Quest") });
  await written("gen/Quest.cs");
  rmSync(project.path("src/new"), { recursive: true });
  await until(() => !project.has("gen/Quest.cs"));
  project.write({ "src/new/deep/quest.ts": tagged("Quest", "again: string") });
  await written("gen/Quest.cs", "again");

  expect(project.times("gen")["Player.cs"]).toBe(untouched);
  project.succeed("--check --no-cache");
});

test("follows the accepted warnings", async () => {
  const settings = { ...SETTINGS, strict: true };
  const { project, written, failed } = watching({ [CONFIG]: settings, "src/a.ts": tagged("Material") });
  await failed("EC2010");
  project.write({ [CONFIG]: { ...settings, acceptedWarnings: ["EC2010 Material"] } });
  await written("gen/Material.cs");
  project.write({ "src/a.ts": tagged("Cloth") });
  await failed("EC1020");
});

test("outlives errors in the source, the config and the output folder", async () => {
  const { project, written, failed } = watching({ [CONFIG]: "{", "src/player.ts": tagged("Player") });
  await failed("EC5003");
  project.write({ [CONFIG]: SETTINGS });
  await written("gen/Player.cs");

  project.write({ "src/player.ts": tagged("Player", "id: ;") });
  await failed("EC1006");
  project.write({ "src/player.ts": `import { Pet } from "../lib/pet";\n${tagged("Player", "pet: Pet")}` });
  await failed("EC1007");
  project.write({ "gen/Pet.cs": "mine", "lib/pet.ts": "export interface Pet { name: string }" });
  await failed("EC4001");
  rmSync(project.path("gen/Pet.cs"));
  await written("gen/Pet.cs", "class Pet");
  project.succeed("--check --no-cache");
});

test("restores output that was deleted or reverted, and then rests", async () => {
  const { project, written } = watching({ "src/player.ts": tagged("Player") });
  await written("gen/Player.cs");
  const old = project.read("gen/Player.cs");
  project.write({ "src/player.ts": tagged("Player", "nick: string") });
  await written("gen/Player.cs", "nick");

  project.write({ "gen/Player.cs": old });
  await written("gen/Player.cs", "nick");
  rmSync(project.path("gen/Player.cs"));
  await written("gen/Player.cs", "nick");
  renameSync(project.path("gen"), project.path("moved"));
  await written("gen/WireJson.cs");

  let builds = 0;
  child.stdout!.on("data", () => builds++);
  await setTimeout(1000);
  expect(builds).toBeLessThan(3);
  project.succeed("--check --no-cache");
});

test("follows the config, templates and helpers", async () => {
  const settings = {
    ...SETTINGS,
    helpers: "helpers.cjs",
    extraTemplates: [{ template: "extra.hbs", output: "extra.txt", each: "model" }],
  };
  const { project, written } = watching({
    [CONFIG]: settings,
    "src/player.ts": tagged("Player"),
    "extra.hbs": "a {{word}}",
    "helpers.cjs": 'const word = require("./word.cjs");\nexports.word = () => word;',
    "word.cjs": 'module.exports = "one";',
  });
  await written("gen/extra.txt", "a one");
  project.write({ "extra.hbs": "b {{word}}" });
  await written("gen/extra.txt", "b one");
  project.write({ "word.cjs": 'module.exports = "two";' });
  await written("gen/extra.txt", "b two");
  project.write({ "helpers.cjs": 'exports.word = () => "three";' });
  await written("gen/extra.txt", "b three");
  project.write({ [CONFIG]: { ...settings, namespace: "Renamed" } });
  await written("gen/Player.cs", "namespace Renamed");
});
