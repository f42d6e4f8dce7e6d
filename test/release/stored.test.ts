import { rmSync } from "node:fs";
import { Project } from "../cli/project";
import { recordedFiles, RELEASES } from "./recorded";

const PACKAGE = "game/Packages/com.game.shared";

describe.each(RELEASES)("a project that %s wrote", (release) => {
  const stored = Object.fromEntries(recordedFiles(release, "project").map(({ path, content }) => [path, content]));
  const storedMetas = Object.keys(stored).filter((path) => path.endsWith(".meta"));
  let fresh: Record<string, string>;

  beforeAll(() => {
    const project = new Project(stored);
    rmSync(project.path(PACKAGE), { recursive: true });
    project.succeed("sync");
    fresh = project.tree();
  });

  test("syncs to what a new project gets, without a warning", () => {
    const project = new Project(stored);
    expect(project.json("sync")).toMatchObject({ status: 0, codes: [], version: 1, ok: true, written: true });
    expect(project.tree()).toEqual(fresh);
  });

  test("keeps the GUIDs of its files, even where the .meta files were lost", () => {
    const kept = storedMetas.filter((path) => path in fresh || !path.includes("/Support/"));
    expect(kept.length).toBeGreaterThan(15);
    expect(kept.map((path) => [path, fresh[path]])).toEqual(kept.map((path) => [path, stored[path]]));
  });

  test("keeps its assembly, and what its own templates and helpers made", () => {
    for (const path of ["Runtime/Game.Shared.asmdef", "package.json"])
      expect(JSON.parse(fresh[`${PACKAGE}/${path}`])).toMatchObject(JSON.parse(stored[`${PACKAGE}/${path}`]));
    const table = `${PACKAGE}/Runtime/Generated/Tables/Player.sql`;
    expect(fresh[table]).toContain("NICK_NAME");
    expect(fresh[table]).toBe(stored[table]);
    expect(fresh[`${PACKAGE}/Runtime/Generated/Player.cs`]).toContain('Description("nick_name")');
  });

  test("loses the files that only its manifest knows as generated, once their type is gone", () => {
    const project = new Project({ ...stored, "model.ts": stored["model.ts"].replace("@table", "@view") });
    const [{ removed }] = project.json("sync").outputs;
    expect(removed).toContainEqual(expect.stringContaining("Tables/Player.sql"));
    expect(project.has(`${PACKAGE}/Runtime/Generated/Tables`)).toBe(false);
  });

  test("has a snapshot that finds no break in the same model, and each break in a changed one", () => {
    const project = new Project(stored);
    const check = () => project.json("breaking --against snapshot.json");
    expect(check()).toMatchObject({ status: 0, codes: [], breaks: [] });
    project.write({ "model.ts": stored["model.ts"].replace("rank: Rank;", "").replace("/lobbies", "/rooms") });
    const ids = check().breaks.map(({ id }) => id);
    expect(ids.sort()).toEqual(["member-removed Player.rank", "route-removed POST /api/players/:id/lobbies"]);
  });

  // Version 1 has no channels.
  if (JSON.parse(stored["snapshot.json"]).version === 1) return;

  test("has a snapshot that knows its channels", () => {
    const changed = stored["model.ts"].replace("{ say(", "{ shout(").replace("@websocket /loot", "@websocket /chests");
    const { breaks } = new Project({ ...stored, "model.ts": changed }).json("breaking --against snapshot.json");
    expect(breaks.map(({ id }) => id).sort()).toEqual([
      "channel-removed websocket /loot",
      "event-removed socket.io /chat toServer say",
    ]);
  });
});
