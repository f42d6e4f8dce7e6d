import { compile, describeCSharp, run, UNITY_DEFINES } from "../harness/csharp";
import { CONFIG, Project, tagged, unityProject } from "./project";

const PACKAGE = "game/Packages/com.game.shared";
const MODEL = { "model.ts": `${tagged("Player")}export namespace Shop {\n${tagged("Offer")}}` };

function synced(flags = "") {
  const project = new Project({ ...MODEL, ...unityProject("game") });
  project.succeed(`sync model.ts --unity game ${flags}`.trim());
  return project;
}

const guidsIn = (tree: Record<string, string>) =>
  Object.values(tree).flatMap((text) => /^guid: (.*)/m.exec(text)?.[1] ?? []);

test("sync writes a package with a .meta for every file and folder, and touches nothing else", () => {
  const project = synced();
  const tree = project.tree(PACKAGE);
  expect(JSON.parse(tree["package.json"])).toMatchObject({
    name: "com.game.shared",
    unity: "2021.3",
    dependencies: { "com.unity.nuget.newtonsoft-json": "3.2.1", "com.unity.modules.unitywebrequest": "1.0.0" },
  });
  expect(JSON.parse(tree["Runtime/Game.Shared.asmdef"]).name).toBe("Game.Shared");

  const paths = Object.keys(tree).filter((path) => !path.startsWith("."));
  const assets = paths
    .filter((path) => !path.endsWith(".meta"))
    .flatMap((path) => path.split("/").map((_, index, parts) => parts.slice(0, index + 1).join("/")));
  expect(new Set(paths.filter((path) => path.endsWith(".meta")))).toEqual(
    new Set(assets.map((path) => `${path}.meta`)),
  );
  expect(tree["Runtime/Generated/Player.cs.meta"]).toMatch(
    /^fileFormatVersion: 2\nguid: [0-9a-f]{32}\nMonoImporter:\n/,
  );
  expect(tree["Runtime/Generated/Shop.meta"]).toContain("folderAsset: yes\nDefaultImporter:");
  expect(tree["Runtime/Game.Shared.asmdef.meta"]).toContain("AssemblyDefinitionImporter:");
  expect(tree["package.json.meta"]).toContain("PackageManifestImporter:");
  expect(Object.keys(project.tree()).filter((path) => !path.startsWith(PACKAGE))).toHaveLength(4);
});

test("GUIDs are the same in every checkout, and differ between packages", () => {
  const first = synced().tree(PACKAGE);
  expect(synced().tree(PACKAGE)).toEqual(first);
  const guids = [...guidsIn(first), ...guidsIn(synced("--package-name com.acme.other").tree("game/Packages"))];
  expect(new Set(guids).size).toBe(2 * guidsIn(first).length);
});

test("--assets writes under Assets, and warns of a missing Json.NET", () => {
  const project = new Project({ ...MODEL, ...unityProject("game") });
  expect(project.json("sync model.ts --unity game --assets")).toMatchObject({ status: 0, codes: ["EC4011"] });
  expect(Object.keys(project.tree("game/Assets"))).toEqual(
    expect.arrayContaining([
      "Game.Shared.meta",
      "Game.Shared/Game.Shared.asmdef",
      "Game.Shared/Generated/Player.cs.meta",
    ]),
  );
  expect(project.has("game/Assets/Game.Shared/package.json")).toBe(false);
});

test.each([
  ["no Unity project", { "game/Assets/.keep": "" }, "game is not a Unity project"],
  ["too old an editor", unityProject("game", "2021.2.19f1"), "uses Unity 2021.2.19f1"],
])("%s is refused", (_, files, text) => {
  const project = new Project({ ...MODEL, ...files });
  const before = project.tree();
  expect(project.run("sync model.ts --unity game")).toMatchObject({ status: 2, stderr: expect.stringContaining(text) });
  expect(project.tree()).toEqual(before);
});

test.each(["2021.3.0f1", "6000.0.23f1"])("Unity %s is accepted", (version) => {
  expect(new Project({ ...MODEL, ...unityProject("game", version) }).run("sync model.ts --unity game").status).toBe(0);
});

describeCSharp("under Unity's profile and defines", () => {
  test("two synced packages compile, with a user's half of a class, and one script uses both", async () => {
    const targets = [{ namespace: "Game.Shared" }, { namespace: "Game.Admin" }];
    const project = new Project({
      ...MODEL,
      ...unityProject("game"),
      [CONFIG]: { inputs: ["model.ts"], unity: "game", targets },
    });
    project.write({
      [`${PACKAGE}/Runtime/Player.Logic.cs`]:
        'namespace Game.Shared { partial class Player {\n/// <summary>Mine.</summary>\npublic bool IsGuest => id == ""; } }',
    });
    project.succeed("sync");
    const references = [];
    for (const { namespace } of targets) {
      const tree = project.tree(`game/Packages/com.${namespace.toLowerCase()}/Runtime`);
      const files = Object.entries(tree).map(([path, content]) => ({ path, content }));
      references.push(await compile({ files, name: namespace, defines: UNITY_DEFINES }));
    }
    const content = `var player = Game.Shared.WireJson.Deserialize<Game.Shared.Player>(Game.Admin.WireJson.Serialize(new Game.Admin.Player("")));
      System.Console.Write(player.IsGuest);`;
    expect(await run(await compile({ files: [{ path: "Script.cs", content }], references, executable: true }))).toBe(
      "True",
    );
  });
});
