import { rmSync, symlinkSync } from "node:fs";
import { CONFIG, type Files, Project, tagged, unityProject } from "./project";

const SETTINGS = { inputs: ["model.ts"], unity: "game" };
const PACKAGE = "game/Packages/com.game.shared";
const DLL = "game/Assets/Plugins/Newtonsoft.Json.dll";

function game(files: Files, settings = {}, editor = "2021.3.30f1") {
  const config = { [CONFIG]: { ...SETTINGS, ...settings } };
  return new Project({ "model.ts": tagged("Player"), ...unityProject("game", editor), ...config, ...files });
}

function expectRefusal(project: Project, ...texts: string[]) {
  const before = project.tree();
  const { status, stderr } = project.run("sync");
  expect(status).toBe(1);
  for (const text of texts) expect(stderr).toContain(text);
  expect(project.tree()).toEqual(before);
}

describe("an assembly of the same name", () => {
  const asmdef = { name: "Game.Shared" };
  const listing = (source: string) => ({ "game/Packages/manifest.json": { dependencies: { "com.acme.kit": source } } });
  const kit = (folder: string) => ({ [`${folder}/package.json`]: { name: "com.acme.kit" } });

  test.each<[string, Files]>([
    ["game/Assets/Scripts/Other.asmdef", {}],
    ["game/Packages/kit/Runtime/Kit.asmdef", kit("game/Packages/kit")],
    ["kit/Kit.asmdef", { ...kit("kit"), ...listing("file:../../kit") }],
    [
      "game/Library/PackageCache/com.acme.kit@1a2b/Kit.asmdef",
      { ...kit("game/Library/PackageCache/com.acme.kit@1a2b"), ...listing("1.0.0") },
    ],
    ["game/Assets/Plugins/Game.Shared.dll", {}],
  ])("at %s is refused", (path, files) => {
    expectRefusal(game({ ...files, [path]: asmdef }), path, '"assemblyName": "Game.Shared.Generated"');
  });

  test("is found behind a link that leads in a circle, and by a run that is otherwise cached", () => {
    const project = game({ "shared/.keep": "" });
    symlinkSync(project.path("shared"), project.path("game/Assets/Linked"), "junction");
    symlinkSync(project.path("shared"), project.path("shared/Loop"), "junction");
    project.succeed("sync");
    project.write({ "shared/Mine.asmdef": `\uFEFF${JSON.stringify(asmdef)}` });
    expectRefusal(project, "game/Assets/Linked/Mine.asmdef");
  });

  test("does not count where Unity does not look, and a broken asmdef is not the tool's matter", () => {
    const project = game({
      "game/Assets/Samples~/A.asmdef": asmdef,
      "game/Assets/.old/A.asmdef": asmdef,
      "game/Assets/Game.Shared.asmdef": { name: "Other" },
      "game/Assets/Broken/B.asmdef": "null",
      ...kit("game/Library/PackageCache/com.acme.kit@1a2b"),
      "game/Library/PackageCache/com.acme.kit@1a2b/Kit.asmdef": asmdef,
    });
    expect(project.json("sync")).toMatchObject({ status: 0, codes: [] });
    rmSync(project.path(`${PACKAGE}/.export-csharp.manifest`));
    expect(project.json("sync")).toMatchObject({ status: 0, codes: [] });
  });

  test("is avoided by assemblyName, which replaces the earlier asmdef and keeps the namespace", () => {
    const project = game({});
    project.succeed("sync");
    project.write({ "game/Assets/Mine.asmdef": asmdef, [CONFIG]: { ...SETTINGS, assemblyName: "Game.Wire" } });
    expect(project.json("sync")).toMatchObject({ status: 0, codes: [] });
    const tree = project.tree(`${PACKAGE}/Runtime`);
    expect(Object.keys(tree).filter((path) => path.includes("asmdef"))).toEqual([
      "Game.Wire.asmdef",
      "Game.Wire.asmdef.meta",
    ]);
    expect(JSON.parse(tree["Game.Wire.asmdef"])).toMatchObject({ name: "Game.Wire", rootNamespace: "Game.Shared" });
  });

  test("may be an earlier sync to another place", () => {
    const project = game({});
    project.succeed("sync");
    for (const moved of [{ packageName: "com.acme.wire" }, { assets: true }]) {
      project.write({ [CONFIG]: { ...SETTINGS, ...moved } });
      expectRefusal(project, `${PACKAGE} is from an earlier sync`);
    }
    project.write({ [CONFIG]: { ...SETTINGS, packageName: "com.acme.wire", assemblyName: "Wire" } });
    expect(project.json("sync")).toMatchObject({ status: 0, codes: ["EC4012"] });
  });

  test("may be another target's", () => {
    const project = game({}, { targets: [{ packageName: "com.acme.a" }, { packageName: "com.acme.b" }] });
    expect(project.json("sync")).toMatchObject({ status: 2, codes: ["EC5015"] });
  });
});

test("a second asmdef in the folder of the generated one is refused", () => {
  expectRefusal(game({ [`${PACKAGE}/Runtime/Mine.asmdef`]: { name: "Mine" } }), "Mine.asmdef", "EC4015");
});

describe("the game's own Newtonsoft.Json.dll", () => {
  test("is refused where it would stop compilation, and stands in for the package under Assets", () => {
    const project = game({ [DLL]: "" });
    expectRefusal(project, DLL, '"assets": true');
    expect(project.json("sync --assets")).toMatchObject({ status: 0, codes: [] });
  });

  test("is a warning where Unity tolerates it, until it is gone", () => {
    const project = game({ [DLL]: "" }, {}, "2022.3.10f1");
    expect(project.json("sync")).toMatchObject({ status: 0, codes: ["EC4018"] });
    rmSync(project.path(DLL));
    expect(project.json("sync")).toMatchObject({ status: 0, codes: [] });
  });

  test("does not count when it is switched off, or is Unity's package embedded", () => {
    const project = game({
      [DLL]: "",
      [`${DLL}.meta`]: "PluginImporter:\n  platformData:\n  - first:\n      Any: \n    second:\n      enabled: 0\n",
      "game/Packages/json/package.json": { name: "com.unity.nuget.newtonsoft-json" },
      "game/Packages/json/Runtime/Newtonsoft.Json.dll": "",
    });
    expect(project.json("sync")).toMatchObject({ status: 0, codes: [] });
  });
});

test.each([
  [{ namespace: "Game.Framework" }, '"packageName": "com.game.framework.generated"'],
  [{ packageName: "com.acme.bundle" }, '"packageName": "com.acme.bundle.generated"'],
  [{ namespace: "Game.Plugin", assets: true }, '"assemblyName": "Game.Plugin.Generated"'],
])("a folder that Unity takes for a plug-in is refused: %j", (settings, fix) => {
  expectRefusal(game({}, settings), fix);
});

describe("init", () => {
  test("writes the settings that avoid a clash, after which sync is silent", () => {
    const project = game({ "game/Assets/Mine.asmdef": { name: "Game.Framework" } });
    expect(project.json("init --force --namespace Game.Framework")).toMatchObject({
      codes: [],
      config: { assemblyName: "Game.Framework.Generated", packageName: "com.game.framework.generated" },
    });
    expect(project.json("sync")).toMatchObject({ status: 0, codes: [] });
  });

  test("warns of a global type that hides the namespace, and of what it cannot avoid", () => {
    const project = game({
      [DLL]: "",
      "game/Assets/Main.cs": "using UnityEngine;\n// {\npublic sealed class Game : MonoBehaviour { }",
      "game/Assets/Harmless.cs": `// class Game
        namespace Mine { class A { string s = "}"; char c = '}'; } class Game { } }
        class Outer { class Game { } } class Game<T> { } class GameState { }`,
    });
    const { status, diagnostics } = project.json("init --force");
    expect(status).toBe(0);
    expect(diagnostics).toMatchObject([
      { code: "EC4017", severity: "warning" },
      { code: "EC4019", location: { file: "game/Assets/Main.cs", line: 3, column: 21 } },
    ]);
  });
});
