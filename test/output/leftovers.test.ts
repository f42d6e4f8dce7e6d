import { Project, tagged, unityProject } from "../cli/project";

const BEFORE = tagged("Player");
const STASHED = `${BEFORE}${tagged("Pet")}${tagged("Quest")}export namespace Shop {\n${tagged("Offer")}}`;

describe.each([
  ["sync model.ts --unity game", "game/Packages/com.game.shared", "Runtime/Generated/"],
  ["model.ts --out gen", "gen", ""],
])("after git stash, %s", (command, output, code) => {
  const file = (name: string) => `${output}/${code}${name}`;
  let committed: Record<string, string>;
  let stashed: Record<string, string>;

  beforeAll(() => {
    const project = new Project({ "model.ts": BEFORE, ...unityProject("game") });
    project.succeed(command);
    committed = project.tree();
    project.write({ "model.ts": STASHED });
    project.succeed(command);
    // Tracked files are restored; new ones stay.
    stashed = { ...project.tree(), ...committed };
  });

  test("removes the files that the restored manifest does not list, with CRLF too", () => {
    const project = new Project({ ...stashed, [file("Pet.cs")]: stashed[file("Pet.cs")].replaceAll("\n", "\r\n") });
    expect(project.json(command)).toMatchObject({ status: 0, codes: [] });
    expect(project.tree()).toEqual(committed);
  });

  test("keeps a leftover that was edited, and copies under another name or in another folder", () => {
    const mine = {
      [file("Quest.cs")]: stashed[file("Quest.cs")].replace("string id", "string key"),
      [file("Pet copy.cs")]: stashed[file("Pet.cs")],
      [file("Backup/Pet.cs")]: stashed[file("Pet.cs")],
    };
    const project = new Project({ ...stashed, ...mine });
    expect(new Set(project.json(command).codes)).toEqual(new Set(["EC4007"]));
    expect(project.tree()).toMatchObject(mine);
    expect(project.has(file("Pet.cs"))).toBe(false);
  });
});
