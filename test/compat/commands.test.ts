import { findBreaks, readModel } from "../../src/generator";
import { CONFIG, Project, tagged } from "../cli/project";
import { Random } from "../random/random";

const game = (
  members: string,
  routes = "/** @delete /:id */ ban(id: string): Promise<void>;",
) => `export interface Player {
  ${members}
}
/** @ExportCSharp @route /players */
export interface PlayersApi {
  /** @get /:id */ get(id: string): Promise<Player>;
  /** @get / */ list(): Promise<Player[]>;
  ${routes}
}
`;

const snapshots = new Map<string, string>();

function released(members = "nick: string; level: number") {
  const project = new Project({ [CONFIG]: { inputs: ["src"] }, "src/game.ts": game(members) });
  if (snapshots.has(members)) project.write({ "releases/1.json": snapshots.get(members)! });
  else project.succeed("snapshot --out releases/1.json");
  snapshots.set(members, project.read("releases/1.json"));
  return project;
}

describe("snapshot", () => {
  test("depends on the wire alone: not on the folder, the files, the order or the comments", () => {
    const first = released('mode: "a" | "b"; id: string | number');
    const second = new Project({
      "shared/other.ts": `// Moved.\n${game('/** Docs. */ id: number | string; mode: "b" | "a"')}`,
    });
    expect(second.succeed("snapshot other.ts --out ../1.json", "shared")).toBe(
      "Recorded 3 routes and 3 types in ../1.json.\n",
    );
    expect(second.read("1.json")).toBe(first.read("releases/1.json"));
    expect(JSON.parse(second.read("1.json"))).toMatchObject({ version: 2 });
  });

  test("replaces only a snapshot, and says so", () => {
    const project = released();
    project.write({ "src/game.ts": game("nick: string"), "package.json": { name: "mine" } });
    expect(project.succeed("snapshot --out releases/1.json")).toContain("replacing");
    expect(project.run("snapshot --out package.json").status).toBe(1);
    expect(JSON.parse(project.read("package.json"))).toEqual({ name: "mine" });
  });

  test("writes nothing for a model with errors, and needs --out", () => {
    const project = new Project({ "a.ts": tagged("Player", "id: symbol") });
    expect(project.json("snapshot a.ts --out 1.json")).toMatchObject({ status: 1, codes: ["EC2001"] });
    expect(project.has("1.json")).toBe(false);
    expect(project.run("snapshot a.ts").status).toBe(2);
  });

  test("asks for --target only when the targets' models differ", () => {
    const targets = [
      { name: "a", inputs: ["a.ts"], out: "A" },
      { name: "twin", inputs: ["a.ts"], out: "T" },
      { name: "b", inputs: ["b.ts"], out: "B" },
    ];
    const project = new Project({ [CONFIG]: { targets }, "a.ts": tagged("A"), "b.ts": tagged("B") });
    expect(project.json("snapshot --out 1.json")).toMatchObject({ status: 2, codes: ["EC6012"] });
    expect(project.json("snapshot --out 1.json --target a,twin")).toMatchObject({ status: 0, types: 1 });
  });
});

describe("breaking", () => {
  test("passes a safe change, whatever an editor did to the snapshot's encoding", () => {
    const project = released();
    const saved = Buffer.from(`\ufeff${project.read("releases/1.json").replaceAll("\n", "\r\n")}`, "utf16le");
    project.write({ "src/game.ts": game("nick: string; level: number; clan: string"), "releases/1.json": saved });
    expect(project.succeed("breaking --against releases/1.json")).toBe(
      "No breaking changes against releases/1.json.\n",
    );
  });

  test("lists each break once, with its place, its routes and the safe way", () => {
    const project = released();
    project.write({ "src/game.ts": game("nick: string | null; level: number") });
    expect(project.run("breaking --against ../releases/1.json", "src")).toEqual({
      status: 1,
      stdout: "1 breaking change against ../releases/1.json.\n",
      stderr: expect.stringMatching(
        /^game\.ts:2:3: error: Player\.nick may now hold null.* Affects GET \/players, GET \/players\/:id in .*\[EC6006\]\n.*nick: string \| null.*\n.*\n {2}fix: Send a neutral value.*"null-added Player\.nick".*\n\n$/,
      ),
    });
  });

  test("checks several builds, named one by one or by the shell", () => {
    const project = released();
    project.write({ "src/game.ts": game("nick: string") });
    project.succeed("snapshot --out releases/2.json");
    project.write({ "src/game.ts": game("nick: string", "") });
    for (const second of ["--against releases/2.json", "releases/2.json"]) {
      expect(project.json(`breaking --against releases/1.json ${second}`).breaks).toMatchObject([
        {
          id: "member-removed Player.level",
          code: "EC6003",
          snapshots: ["releases/1.json"],
          location: { file: "src/game.ts", line: 1 },
        },
        {
          id: "route-removed DELETE /players/:id",
          affects: ["DELETE /players/:id"],
          snapshots: ["releases/1.json", "releases/2.json"],
        },
      ]);
    }
  });

  test("points into the snapshot for what the source no longer has", () => {
    const project = released();
    project.write({ "src/game.ts": tagged("Other") });
    const [first] = project.json("breaking --against releases/1.json").breaks;
    expect(first).toMatchObject({
      location: { file: "releases/1.json" },
      sourceLine: expect.stringContaining("DELETE /players/:id"),
    });
  });

  test("passes an accepted break, and warns when it no longer happens", () => {
    const project = released();
    project.write({ [CONFIG]: { inputs: ["src"], acceptedBreaks: ["member-removed Player.level"] } });
    expect(project.json("breaking --against releases/1.json")).toMatchObject({ status: 0, codes: ["EC6011"] });
    project.write({ "src/game.ts": game("nick: string").replace(/Player\b/g, "Hero") });
    expect(project.json("breaking --against releases/1.json")).toMatchObject({
      status: 0,
      codes: [],
      accepted: [{ code: "EC6003" }],
    });
  });

  test.each<[string, (text: string) => string, string]>([
    ["truncated", (text) => text.slice(0, 200), "not valid JSON"],
    ["in conflict", (text) => `<<<<<<< HEAD\n${text}`, "merge conflict"],
    ["another file", () => "{}", "not written by"],
    ["newer", (text) => text.replace('"version": 2', '"version": 4'), "has version 4"],
    ["edited", (text) => text.replace('"float64"', '"double"'), "damaged at $.types[0].members[0].type"],
    ["incomplete", (text) => text.replace('"name": "Player"', '"name": "Hero"'), 'the type "Player"'],
  ])("refuses a snapshot that is %s", (_, damage, message) => {
    const project = released();
    project.write({ "releases/1.json": damage(project.read("releases/1.json")) });
    expect(project.run("breaking --against releases/1.json")).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });

  test("refuses a snapshot that is missing", () => {
    expect(released().run("breaking --against 2.json")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("2.json"),
    });
  });

  test("ends without an exception on snapshots whose parts are mixed up", () => {
    const project = released(
      'box: Box<[number, Player?]>; by: Map<"a" | "b", string | null>; u: { k: 1 } | { k: 2 } } interface Box<T> { a: T; b?: Box<T>',
    );
    const { model } = readModel({ cwd: project.root, inputs: ["src"] });
    const random = new Random(1);
    const growing = { ref: "Box", args: [{ list: { parameter: 0 } }] };
    const outcomes = new Set<string | undefined>();
    for (let round = 0; round < 600; round++) {
      const places: [holder: object, key: string][] = [];
      const snapshot = JSON.parse(project.read("releases/1.json"), function (key, value) {
        if (key !== "") places.push([this, key]);
        return value;
      });
      const [[holder, key], [source, sourceKey]] = [random.pick(places), random.pick(places)];
      holder[key] = structuredClone(random.pick([source[sourceKey], source[sourceKey], undefined, growing, []]));
      outcomes.add(findBreaks(model, [{ file: "1.json", text: JSON.stringify(snapshot) }]).diagnostics[0]?.code);
    }
    expect(outcomes).toEqual(new Set([undefined, "EC6010"]));
  });
});
