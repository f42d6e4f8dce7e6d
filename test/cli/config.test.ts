import { symlinkSync } from "node:fs";
import { CONFIG, Project, tagged, unityProject } from "./project";

const PLAYER = { "shared/src/player.ts": tagged("Player", "hitPoints: number") };

describe("the config", () => {
  test("is found from a subfolder; its paths start at it, and flags and messages at the working folder", () => {
    const project = new Project({ ...PLAYER, [CONFIG]: { inputs: ["shared"], out: "gen", namespace: "Acme" } });
    expect(project.succeed([], "shared/src")).toContain("to ../../gen:");
    project.succeed("player.ts --out here", "shared/src");
    expect(project.tree("shared/src/here")).toEqual(project.tree("gen"));

    project.succeed("--namespace Other --naming pascal");
    expect(project.read("gen/Player.cs")).toMatch(/namespace Other[^]*double HitPoints/);
    project.write({ "shared/src/player.ts": tagged("Player", "pattern: RegExp") });
    expect(project.run([], "shared").stderr).toMatch(/^src\/player\.ts:2:/);
    expect(project.json("--no-config src", "shared").codes).toEqual(["EC5007"]);
  });

  test("holds several targets, which are written all or not at all", () => {
    const targets = [
      { name: "game", unity: "game" },
      { name: "tools", out: "tools/Generated", namespace: "Acme.Tools", inputs: ["admin.ts"] },
    ];
    const project = new Project({
      ...PLAYER,
      ...unityProject("game"),
      [CONFIG]: { inputs: ["shared"], namespace: "Acme", targets },
    });
    project.write({ "admin.ts": tagged("Ban", "pattern: RegExp") });
    expect(project.run().status).toBe(1);
    expect(project.has("game/Packages/com.acme")).toBe(false);

    project.write({ "admin.ts": tagged("Ban") });
    const written = (args: string | string[]) => project.json(args).outputs.map(({ path }) => path);
    expect(written("sync")).toEqual(["game/Packages/com.acme"]);
    expect(written("--target tools")).toEqual(["tools/Generated"]);
    expect(written("--out elsewhere")).toEqual(["elsewhere"]);
    expect(written([])).toEqual(["game/Packages/com.acme", "tools/Generated"]);
    expect(project.read("tools/Generated/Ban.cs")).toContain("namespace Acme.Tools");
  });

  test("passes on overrides, templates, helpers and extra templates", () => {
    const project = new Project({
      ...PLAYER,
      "tools/names.hbs": "{{#each types}}{{shout name}}{{/each}}",
      "tools/helpers.mjs": "export const shout = (text) => text.toUpperCase();",
      [CONFIG]: {
        inputs: ["shared"],
        out: "gen",
        overrides: { Player: { csName: "Hero" } },
        helpers: "tools/helpers.mjs",
        extraTemplates: [{ template: "tools/names.hbs", output: "names.txt", each: "model" }],
      },
    });
    project.succeed([], "shared");
    expect(project.read("gen/names.txt")).toContain("HERO");
    project.write({ "tools/helpers.mjs": "export const = ;" });
    expect(project.json()).toMatchObject({ status: 2, codes: ["EC5010"] });
  });

  test("has all its mistakes reported together, each at its place", () => {
    const project = new Project({
      [CONFIG]:
        '{\n  "namspace": "A",\n  "all": "yes",\n  "out": "a", "out": "b",\n  "targets": [{ "api": { "envelop": "data" } }]\n}',
    });
    const { status, diagnostics } = project.json();
    expect(status).toBe(2);
    expect(diagnostics.map((it) => `${it.location.line}:${it.location.column} ${it.message} ${it.fix}`)).toEqual([
      '2:3 Unknown key "namspace". Did you mean "namespace"?',
      expect.stringContaining('3:10 "all" must be true or false.'),
      expect.stringContaining('4:15 The key "out" is repeated.'),
      '5:26 Unknown key "envelop". Did you mean "envelope"?',
    ]);
  });

  test.each([
    ["", "not valid JSON"],
    ['{ "out": "a" "all": true }', "1:14: error: The config is not valid JSON: comma expected"],
    ['{ "out": "..\\game" }', "write paths with /"],
    ["[]", "The config must be an object"],
    ["[".repeat(100_000), "nested too deeply"],
    ['{ "__proto__": {} }', 'Unknown key "__proto__"'],
    ['{ "outDir": "a" }', 'Did you mean "out"?'],
    ['{ "version": 2, "later": true }', "Update export-csharp"],
    ['{ "inputs": "src" }', "must be a list of strings"],
    ['{ "extraTemplates": [{ "template": "a" }] }', 'with "output" and "each"'],
    ['{ "unity": "game", "packageName": "../../x" }', "reverse domain name"],
    ['{ "targets": [{ "out": "a" }, { "out": "A/" }] }', "Two outputs go to A"],
    [Buffer.from('{ "out": "caf\xe9" }', "latin1"), "legacy code page"],
  ])("is refused with a reason (%#)", (config, text) => {
    expect(new Project({ [CONFIG]: config }).run()).toMatchObject({ status: 2, stderr: expect.stringContaining(text) });
  });

  test("means the same however it is saved", () => {
    const folder = "my [game] (é)";
    const project = new Project({ [`${folder}/src/player.ts`]: tagged("Player") });
    const config = `// The model\n{\n  "inputs": ["${folder}/src",],\n  "out": "${folder}/gen", /* here */\n}\n`;
    const variants = [
      config,
      `\uFEFF${config.replaceAll("\n", "\r\n")}`,
      Buffer.from(`\uFEFF${config}`, "utf16le"),
      Buffer.from(`\uFEFF${config}`, "utf16le").swap16(),
      config.replaceAll(")/", ")\\\\"),
    ];
    const summaries = variants.map((variant) => {
      project.write({ [CONFIG]: variant });
      return project.succeed().includes(`Exported 1 type to ${folder}/gen: up to date`);
    });
    expect(summaries).toEqual([false, true, true, true, true]);
    expect(project.succeed("src/*.ts", folder)).toContain("up to date");
    expect(project.succeed(".\\src\\player.ts --out .\\gen\\", folder)).toContain("up to date");
  });
});

describe("init", () => {
  const config = (project: Project, folder = ".") => JSON.parse(project.read(`${folder}/${CONFIG}`));

  test("finds the tagged project and the game, after which sync needs no flags", () => {
    const project = new Project({
      ...PLAYER,
      ...unityProject("apps/game"),
      "shared/tsconfig.json": {},
      "web/tsconfig.json": {},
    });
    symlinkSync(project.root, project.path("web/loop"), "junction");
    project.succeed("init");
    expect(config(project)).toEqual({
      $schema: "./node_modules/export-csharp/dist/config.schema.json",
      version: 1,
      edition: 2,
      project: "shared/tsconfig.json",
      namespace: "Game.Shared",
      shareShapes: true,
      unity: "apps/game",
    });
    project.succeed("sync");
    expect(project.has("apps/game/Packages/com.game.shared/Runtime/Generated/Player.cs")).toBe(true);
  });

  test("before any tag takes every project, so that a later tag is found", () => {
    const project = new Project({
      "shared/tsconfig.json": {},
      "shared/a.ts": "",
      "web/a.ts": "",
      "empty/tsconfig.json": {},
      "web/tsconfig.json": {},
    });
    expect(project.succeed("init")).toContain("No Unity project was found");
    project.write(PLAYER);
    project.succeed();
    expect(project.has("Generated/Player.cs")).toBe(true);
  });

  test("looks for the game in the whole repository, and does not guess among several", () => {
    const project = new Project({ ...PLAYER, ...unityProject("game"), ".git/HEAD": "" });
    project.succeed("init", "shared");
    expect(config(project, "shared").unity).toBe("../game");
    project.write(unityProject("editor"));
    expect(project.run("init")).toMatchObject({ status: 2, stderr: expect.stringContaining("editor, game") });
    project.succeed("init --unity editor --namespace Acme");
    expect(config(project)).toMatchObject({ unity: "editor", namespace: "Acme" });
  });

  test("replaces a config only with --force", () => {
    const project = new Project({ [CONFIG]: "mine" });
    expect(project.json("init").codes).toEqual(["EC5009"]);
    expect(project.read(CONFIG)).toBe("mine");
    project.succeed("init --force");
    expect(config(project).version).toBe(1);
  });
});
