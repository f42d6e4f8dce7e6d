import fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { Project } from "../cli/project";
import { freshTree, write } from "./outputs";

/** Makes `fs` find names as macOS and Windows do: in any case, and keeping the spelling that a name was made with. */
function ignoreCase() {
  const { readdirSync, existsSync } = fs;
  const onDisk = (path: string): string => {
    if (existsSync(path)) return path;
    const folder = onDisk(dirname(path));
    const names = existsSync(folder) && fs.statSync(folder).isDirectory() ? readdirSync(folder) : [];
    return join(folder, names.find((name) => name.toLowerCase() === basename(path).toLowerCase()) ?? basename(path));
  };
  for (const name of [
    "lstatSync",
    "readdirSync",
    "readFileSync",
    "writeFileSync",
    "mkdirSync",
    "rmSync",
    "rmdirSync",
  ]) {
    const original = fs[name];
    jest.spyOn(fs, name as "rmSync").mockImplementation((path, ...rest) => original(onDisk(String(path)), ...rest));
  }
  const { renameSync } = fs;
  jest.spyOn(fs, "renameSync").mockImplementation((from, to) => renameSync(onDisk(String(from)), onDisk(String(to))));
}

const withoutGuids = (tree: object) => JSON.parse(JSON.stringify(tree).replace(/guid: \w+/g, ""));

afterEach(() => jest.restoreAllMocks());

describe.each(["case-insensitive", "case-sensitive"])("on a %s disk", (disk) => {
  test.each([
    ["a file", "Npc.cs", "NPC.cs", "new"],
    ["a file whose content stays", "Npc.cs", "NPC.cs", "old"],
    ["a folder", "Ui/Panel.cs", "UI/Panel.cs", "old"],
    ["a folder and its file", "Ui/Deep/Hud.cs", "UI/Deep/HUD.cs", "new"],
  ])("%s is renamed in case alone, and keeps its GUID", (_, before, after, body) => {
    const expected = freshTree({ "A.cs": "a", [after]: body });
    const project = new Project();
    if (disk === "case-insensitive") ignoreCase();
    write(project, { "A.cs": "a", [before]: "old" });
    const meta = project.read(`out/${before}.meta`);

    expect(write(project, { "A.cs": "a", [after]: body }).codes).toEqual([]);
    expect(withoutGuids(project.tree("out"))).toEqual(withoutGuids(expected));
    expect(project.read(`out/${after}.meta`)).toBe(meta);
    expect(write(project, { "A.cs": "a", [after]: body })).toEqual({ codes: [], added: [], changed: [], removed: [] });
  });
});

test("a file of the user's that differs only in case is not replaced", () => {
  const project = new Project({ "out/npc.cs": "mine" });
  ignoreCase();
  expect(write(project, { "Npc.cs": "new" }).codes).toEqual(["EC4001"]);
  expect(project.tree("out")).toEqual({ "npc.cs": "mine" });
});
