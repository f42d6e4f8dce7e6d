import fs from "node:fs";
import { parseConfig } from "../../src/cli/config/load";
import { findBreaks, takeSnapshot } from "../../src/generator";
import { CATALOGUE } from "../../src/model/diagnostics";
import { CONFIG, type Files, Project, tagged, unityProject } from "../cli/project";
import { linkLibraries } from "../harness/libraries";
import { write } from "../output/outputs";
import { generateFrom, project } from "../walker/project";
import { breakingRows } from "./breaking-rows";
import { channelRows } from "./channel-rows";
import { nestRows } from "./nest-rows";
import { routerRows } from "./router-rows";
import { dictated, type Setting } from "./rows";
import { typeRows } from "./type-rows";
import { unreadRows } from "./unread-rows";

const covered = new Set<string>();

/** A test that a warning goes when one does what it says. */
function testFix(code: string, title: string, body: () => void) {
  covered.add(code);
  test(`${code} ${title}`, body);
}

describe("in the source", () => {
  function problemsOf({ source, others, options, libraries }: Setting) {
    // A fix that the config would refuse is none.
    parseConfig("config.json", Buffer.from(JSON.stringify(options ?? {})));
    const { root, generate } = project({ "model.ts": source, ...others });
    if (libraries) linkLibraries(libraries, root);
    return generate({ inputs: ["model.ts"], ...options }).diagnostics;
  }

  for (const [code, rows] of Object.entries({
    ...typeRows,
    ...nestRows,
    ...routerRows,
    ...channelRows,
    ...unreadRows,
  })) {
    for (const row of [rows].flat()) {
      testFix(code, row.subject, () => {
        const warnings = problemsOf(row);
        expect(warnings.map(({ acceptAs, message }) => acceptAs ?? message)).toEqual([`${code} ${row.subject}`]);
        expect(row.fixes.includes(dictated)).toBe(warnings[0].settings !== undefined);
        expect(row.fixes).not.toEqual([]);
        const left = row.fixes.map((fix) => problemsOf(fix(row, warnings[0])).map((it) => `${it.code} ${it.message}`));
        expect(left).toEqual(row.fixes.map(() => []));
      });
    }
  }
});

describe("against a snapshot", () => {
  const modelOf = (source: string) => generateFrom(source).model;
  const entriesOf = (text: string, source: string, acceptedBreaks?: string[]) => {
    const { breaks, warnings, diagnostics } = findBreaks(modelOf(source), [{ file: "1.json", text }], acceptedBreaks);
    return [...breaks, ...warnings, ...diagnostics].map(({ acceptAs, message }) => acceptAs ?? message);
  };

  for (const [code, { shipped, now, fixed, subject, isOld, retaken }] of Object.entries(breakingRows)) {
    testFix(code, subject, () => {
      const snapshot = takeSnapshot(modelOf(shipped));
      const text = isOld ? snapshot.replace(/"version": \d+/, '"version": 1') : snapshot;
      expect(entriesOf(text, now)).toEqual([`${code} ${subject}`]);
      expect(entriesOf(retaken ? takeSnapshot(modelOf(retaken)) : text, fixed)).toEqual([]);
    });
  }

  testFix("EC6011", "an accepted break", () => {
    const text = takeSnapshot(modelOf(tagged("A")));
    expect(entriesOf(text, tagged("A"), ["type-removed B"])).toEqual(["EC6011 type-removed B"]);
    expect(entriesOf(text, tagged("A"), [])).toEqual([]);
  });
});

describe("in the output", () => {
  const SETTINGS = { inputs: ["a.ts"], unity: "game" };
  const PACKAGE = "game/Packages/com.game.shared";
  const game = (files: Files = {}) =>
    new Project({ "a.ts": tagged("A"), [CONFIG]: SETTINGS, ...unityProject("game"), ...files });
  const remove = (path: string) => (it: Project) => fs.rmSync(it.path(path), { recursive: true });

  function testSync(
    code: string,
    subject: string,
    prepare: () => Project,
    fix: (it: Project) => void,
    command = "sync",
  ) {
    testFix(code, subject, () => {
      const project = prepare();
      expect(project.json(command).diagnostics).toMatchObject([{ acceptAs: `${code} ${subject}` }]);
      fix(project);
      expect(project.json(command).codes).toEqual([]);
    });
  }

  const afterSync = (files: (it: Project) => Files) => () => {
    const project = game();
    project.succeed("sync");
    project.write(files(project));
    return project;
  };

  testSync(
    "EC4007",
    "Runtime/Mine.cs",
    afterSync((it) => ({ [`${PACKAGE}/Runtime/Mine.cs`]: `${it.read(`${PACKAGE}/Runtime/Generated/A.cs`)}// mine` })),
    (it) => it.write({ [`${PACKAGE}/Runtime/Mine.cs`]: "// mine" }),
  );
  testSync(
    "EC4011",
    "Json.NET",
    () => game({ [CONFIG]: { ...SETTINGS, assets: true } }),
    (it) => {
      const entry = /Add (.*) to its/.exec(it.json("sync").diagnostics[0].fix)![1];
      it.write({ "game/Packages/manifest.json": `{ "dependencies": { ${entry} } }` });
    },
  );
  testSync(
    "EC4012",
    "Packages/com.game.shared",
    afterSync(() => ({ [CONFIG]: { ...SETTINGS, packageName: "com.acme.wire", assemblyName: "Wire" } })),
    remove(PACKAGE),
  );
  testSync(
    "EC4018",
    "Assets/Newtonsoft.Json.dll",
    () => game({ "game/Assets/Newtonsoft.Json.dll": "" }),
    remove("game/Assets/Newtonsoft.Json.dll"),
  );

  testFix("EC4019", "Game", () => {
    const project = game({ "game/Assets/Game.cs": "class Game { }" });
    expect(project.json("init --force").diagnostics).toMatchObject([{ code: "EC4019", subject: "Game" }]);
    expect(project.json("init --force --namespace GameApi").codes).toEqual([]);
  });

  testFix("EC4013", "B.cs", () => {
    const project = new Project();
    write(project, { "A.cs": "a", "B.cs": "b" });
    jest.spyOn(Atomics, "wait").mockReturnValue("timed-out");
    for (const call of ["rmSync", "renameSync"] as const) {
      const original = fs[call] as (...args: unknown[]) => void;
      jest.spyOn(fs, call).mockImplementation((...args: unknown[]) => {
        if (args.some((it) => String(it).endsWith("B.cs")))
          throw Object.assign(new Error("held"), { code: "EBUSY", syscall: call });
        original(...args);
      });
    }
    const held = write(project, { "A.cs": "a" }).codes;
    jest.restoreAllMocks();
    expect([held, write(project, { "A.cs": "a" }).codes]).toEqual([["EC4013"], []]);
  });
});

test("every warning of the catalogue has a row", () => {
  // Those of `verify` need traffic, and have their rows in test/verify/findings.test.ts.
  const warnings = Object.values(CATALOGUE).filter((it) => it.severity === "warning" && !it.code.startsWith("EC70"));
  expect([...covered].sort()).toEqual(warnings.map(({ code }) => code).sort());
});
