import { mkdirSync, rmSync, symlinkSync, linkSync } from "node:fs";
import { areStampsCurrent } from "../../src/output/stamps";
import { OutputWriter } from "../../src/output/writer";
import { Project } from "../cli/project";
import { freshTree, generated, MANIFEST, outputOf, write } from "./outputs";

const MODEL = { "A.cs": "a", "Shop/Deep/B.cs": "b", "notes.txt": "notes\n" };

function written(bodies: Record<string, string> = MODEL) {
  const project = new Project();
  expect(write(project, bodies).codes).toEqual([]);
  return project;
}

describe("unchanged files", () => {
  test("keep their times while another file changes", () => {
    const project = written();
    const before = project.times("out");
    expect(write(project, { ...MODEL, "A.cs": "edited" })).toEqual({
      codes: [],
      added: [],
      changed: ["A.cs"],
      removed: [],
    });
    expect(project.times("out")).toEqual({ ...before, "A.cs": expect.not.stringMatching(before["A.cs"]) });
  });

  test("are not stale after git has converted them to CRLF", () => {
    const project = written();
    for (const [path, text] of Object.entries(project.tree())) project.write({ [path]: text.replaceAll("\n", "\r\n") });
    const before = project.times();
    expect(new OutputWriter().compare(outputOf(project, MODEL)).isSettled).toBe(true);
    write(project, MODEL);
    expect(project.times()).toEqual(before);
    expect(write(project, { "A.cs": "a" }).removed).toContain("notes.txt");
  });

  test("are vouched for by stamps that any later edit breaks", () => {
    for (const edit of ["A.cs", "Shop/Deep/B.cs.meta", "Shop/New.cs", MANIFEST]) {
      const project = new Project();
      const { stamps } = new OutputWriter().write(outputOf(project, MODEL));
      expect(areStampsCurrent(stamps)).toBe(true);
      project.write({ [`out/${edit}`]: "edited" });
      expect([edit, areStampsCurrent(stamps)]).toEqual([edit, false]);
    }
  });
});

describe("stale files", () => {
  test("go with their .meta and the folders that they empty", () => {
    const project = written();
    write(project, { "A.cs": "a" });
    expect(Object.keys(project.tree("out")).sort()).toEqual([MANIFEST, "A.cs", "A.cs.meta"]);
  });

  test("leave a folder, and its .meta, that has a file of the user's", () => {
    const project = written();
    project.write({ "out/Shop/Mine.cs": "mine" });
    write(project, { "A.cs": "a" });
    expect(Object.keys(project.tree("out")).sort()).toEqual([
      MANIFEST,
      "A.cs",
      "A.cs.meta",
      "Shop.meta",
      "Shop/Mine.cs",
    ]);
  });

  test.each([
    ["lost", undefined],
    ["garbage", "\0\0garbage"],
  ])("are found by their header when the manifest is %s", (_, manifest) => {
    const project = written({ "A.cs": "a", "Shop/B.cs": "b" });
    rmSync(project.path(`out/${MANIFEST}`));
    if (manifest) project.write({ [`out/${MANIFEST}`]: manifest });
    write(project, { "A.cs": "a" });
    expect(project.tree("out")).toEqual(freshTree({ "A.cs": "a" }));
  });

  test("of both sides of a merge conflict in the manifest go", () => {
    const project = written({ "A.cs": "a", "Ours.cs": "o", "Theirs.cs": "t" });
    const conflict = "<<<<<<< HEAD\nOurs.cs\n=======\nTheirs.cs\n>>>>>>> other\n";
    project.write({ [`out/${MANIFEST}`]: project.read(`out/${MANIFEST}`).replace("Ours.cs\nTheirs.cs\n", conflict) });
    write(project, { "A.cs": "a" });
    expect(project.tree("out")).toEqual(freshTree({ "A.cs": "a" }));
  });

  test("of another target in a subfolder stay", () => {
    const project = written({ "A.cs": "a" });
    new OutputWriter().write({ ...outputOf(project, { "Inner.cs": "i" }), folder: project.path("out/Inner") });
    rmSync(project.path(`out/${MANIFEST}`));
    write(project, { "A.cs": "a" });
    expect(project.has("out/Inner/Inner.cs")).toBe(true);
    expect(write(project, { "A.cs": "a", "Inner/B.cs": "b" }).codes).toEqual(["EC4008"]);
  });
});

describe("a file of the user's", () => {
  test.each(["A.cs", "notes.txt", "Shop"])("at %s stops the whole write", (path) => {
    const project = new Project({ [`out/${path}`]: "mine" });
    expect(write(project, MODEL).codes).toEqual(["EC4001"]);
    expect(project.tree("out")).toEqual({ [path]: "mine" });
  });

  test("that took a generated one's place is neither replaced nor removed", () => {
    const project = written();
    project.write({ "out/A.cs": "class A { /* mine now */ }" });
    expect(write(project, MODEL).codes).toEqual(["EC4001"]);
    expect(write(project, { "B.cs": "b" }).codes).toEqual([]);
    expect(project.read("out/A.cs")).toBe("class A { /* mine now */ }");
    expect(project.has("out/A.cs.meta")).toBe(true);
  });

  test("that is a copy of a generated one stays, with a warning", () => {
    const project = written();
    project.write({ "out/Copy.cs": generated("a") });
    expect(write(project, MODEL).codes).toEqual(["EC4007"]);
    expect(project.has("out/Copy.cs")).toBe(true);
  });

  test.each(["", "\0\0\0", "// <auto-gen", `<<<<<<< HEAD\n${generated("x")}`, generated("edited")])(
    "is not what damage leaves of a generated one: %j",
    (damaged) => {
      const project = written();
      project.write({ "out/A.cs": damaged });
      write(project, MODEL);
      expect(project.tree("out")).toEqual(freshTree(MODEL));
    },
  );
});

describe("nothing outside the folder is touched", () => {
  const OUTSIDE = { "other/B.cs": generated("b"), "other/B.cs.meta": "meta" };

  test.each([
    "../x.cs",
    "/x.cs",
    "a/../../x.cs",
    "..\\x.cs",
    "C:/x.cs",
    "",
    "a//b.cs",
    ".git/config",
    MANIFEST,
    "a\nb",
    "Con.cs",
    "a/nul",
  ])("by the name %j", (path) => {
    const project = new Project();
    expect(write(project, { "A.cs": "a", [path]: "x" }).codes).toEqual(["EC4003"]);
    expect(project.tree()).toEqual({ out: "(folder)" });
  });

  test("by an edited manifest", () => {
    const project = written();
    project.write({ ...OUTSIDE, "out/Mine.cs": "mine" });
    symlinkSync(project.path("other"), project.path("out/link"), "junction");
    const lines = [
      "../other/B.cs",
      project.path("other/B.cs"),
      "..\\other\\B.cs",
      "link/B.cs",
      "link",
      "Mine.cs",
      "Mine.cs\t00",
    ];
    project.write({ [`out/${MANIFEST}`]: project.read(`out/${MANIFEST}`) + lines.join("\n") });
    const before = project.times("other");
    expect(write(project, MODEL).removed).toEqual([]);
    expect(project.times("other")).toEqual(before);
    expect(project.tree("out")).toEqual({ ...freshTree(MODEL), "Mine.cs": "mine", link: "(link)" });
  });

  test.each([
    ["Shop", "other"],
    ["A.cs", "other/B.cs"],
    ["A.cs", "other/Missing.cs"],
  ])("by a link at %s to %s", (link, target) => {
    const project = new Project(OUTSIDE);
    mkdirSync(project.path("out"));
    symlinkSync(project.path(target), project.path(`out/${link}`));
    expect(write(project, MODEL).codes).toEqual(["EC4002"]);
    expect(project.tree()).toEqual({ ...OUTSIDE, [`out/${link}`]: "(link)" });
  });

  test("by links where the manifest, a .meta and a dead run's work folder stand, or a hard link", () => {
    const project = new Project(OUTSIDE);
    mkdirSync(project.path("out"));
    symlinkSync(project.path("other/B.cs"), project.path(`out/${MANIFEST}`));
    symlinkSync(project.path("other/B.cs.meta"), project.path("out/A.cs.meta"));
    symlinkSync(project.path("other"), project.path("out/.export-csharp-00000000-1-00000000.tmp"));
    linkSync(project.path("other/B.cs"), project.path("out/A.cs"));
    expect(write(project, MODEL).codes).toEqual([]);
    expect(project.tree("other")).toEqual({ "B.cs": generated("b"), "B.cs.meta": "meta" });
  });

  test("when a stale file's folder has become a link", () => {
    const project = written({ "A.cs": "a", "Shop/B.cs": "b" });
    project.write(OUTSIDE);
    rmSync(project.path("out/Shop"), { recursive: true });
    symlinkSync(project.path("other"), project.path("out/Shop"), "junction");
    write(project, { "A.cs": "a" });
    expect(Object.keys(project.tree("other"))).toHaveLength(2);
  });
});

test("two files that differ only in case are refused", () => {
  expect(write(new Project(), { "Item.cs": "a", "item.cs": "b" }).codes).toEqual(["EC4004"]);
  expect(write(new Project(), { "Shop/A.cs": "a", "shop/B.cs": "b" }).codes).toEqual(["EC4004"]);
});

test("a folder that cannot be made, here behind a dangling link, is an error", () => {
  const project = new Project();
  symlinkSync(project.path("missing/deep"), project.path("out"));
  expect(write(project, MODEL).codes).toEqual(["EC4005"]);
});

test("a manifest of a later version is left alone", () => {
  const project = new Project({ [`out/${MANIFEST}`]: "# export-csharp manifest 2\n" });
  expect(write(project, MODEL).codes).toEqual(["EC4006"]);
});

describe(".meta files", () => {
  test("keep a GUID that Unity gave, even through a merge conflict", () => {
    const guid = "guid: 0123456789abcdef0123456789abcdef";
    const project = new Project({
      "out/A.cs.meta": `fileFormatVersion: 2\n${guid}`,
      "out/Shop.meta": `fileFormatVersion: 2\n<<<<<<< HEAD\n${guid.replace("0", "f")}\n=======\n${guid}\n>>>>>>> b\n`,
    });
    write(project, MODEL);
    expect(project.read("out/A.cs.meta")).toBe(`fileFormatVersion: 2\n${guid}`);
    expect(project.read("out/Shop.meta")).toMatch(/^fileFormatVersion: 2\nguid: f123\w{28}\nfolderAsset: yes\n/);
  });

  test("that Unity wrote into a plain output folder go with their files", () => {
    const project = new Project();
    write(project, { "A.cs": "a", "Shop/B.cs": "b" }, false);
    project.write({ "out/A.cs.meta": "a", "out/Shop.meta": "s", "out/Shop/B.cs.meta": "b" });
    write(project, { "A.cs": "a" }, false);
    expect(Object.keys(project.tree("out")).sort()).toEqual([MANIFEST, "A.cs", "A.cs.meta"]);
  });
});
