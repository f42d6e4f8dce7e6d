import fs from "node:fs";
import { OutputWriter } from "../../src/output/writer";
import { Project } from "../cli/project";
import { freshTree, outputOf, write } from "./outputs";

const OLD = { "A.cs": "old", "B.cs": "old, and longer", "C.cs": "old", "Gone/X.cs": "gone", "Gone/Y.cs": "gone" };
const NEW = { "A.cs": "new", "B.cs": "new", "C.cs": "new", "Added/Deep/D.cs": "added" };

/** Makes `fs` answer as Windows does, for the paths and calls that `isRefused` picks. */
function refuse(code: string, isRefused: (path: string, call: string) => boolean) {
  for (const call of ["renameSync", "rmSync", "rmdirSync", "writeFileSync"]) {
    const original = fs[call];
    jest.spyOn(fs, call as "rmSync").mockImplementation((...args) => {
      const path = String(args[call === "renameSync" ? 1 : 0]);
      if (isRefused(path, call)) throw Object.assign(new Error(`${code}: refused`), { code, syscall: call });
      return original(...args);
    });
  }
}

function synced() {
  const project = new Project();
  write(project, OLD);
  return project;
}

beforeEach(() => jest.spyOn(Atomics, "wait").mockReturnValue("timed-out"));
afterEach(() => jest.restoreAllMocks());

test.each(["B.cs", ".export-csharp.manifest"])("%s is written in place when it cannot be replaced", (name) => {
  const [project, expected] = [synced(), freshTree(NEW)];
  refuse("EPERM", (path, call) => path.endsWith(name) && call !== "writeFileSync");
  expect(write(project, NEW).codes).toEqual([]);
  expect(project.tree("out")).toEqual(expected);
});

test("a file with a second name outside is never written in place", () => {
  const project = synced();
  fs.linkSync(project.path("out/B.cs"), project.path("outside.cs"));
  refuse("EPERM", (path, call) => path.endsWith("B.cs") && call === "renameSync");
  expect(write(project, NEW).codes).toEqual(["EC4005"]);
  expect(project.read("outside.cs")).toContain("old");
});

test.each(["A.cs", "C.cs", "Added/Deep/D.cs", "Gone/Y.cs"])("when %s refuses every change, all stays old", (name) => {
  const project = synced();
  const before = project.tree("out");
  refuse("EBUSY", (path) => path.endsWith(name));
  const { diagnostics } = new OutputWriter().write(outputOf(project, NEW));
  expect(diagnostics).toEqual([
    expect.objectContaining({
      message: expect.stringContaining(`out/${name}: another program holds it open`),
      fix: expect.stringMatching(/^Close that program.*The output is as it was/),
    }),
  ]);
  expect(project.tree("out")).toEqual(before);
});

test("a stale script that cannot be removed is emptied, and goes with the next run", () => {
  const project = synced();
  refuse("EBUSY", (path, call) => path.endsWith("Y.cs") && call !== "writeFileSync");
  expect(write(project, NEW).codes).toEqual(["EC4013"]);
  expect(project.read("out/Gone/Y.cs")).toMatch(/^(\/\/.*\n)+$/);
  expect(project.read("out/B.cs")).toContain("new");
  jest.restoreAllMocks();
  expect(write(project, NEW).codes).toEqual([]);
  expect(project.tree("out")).toEqual(freshTree(NEW));
});

test("read-only files, as Perforce leaves them, are replaced and removed", () => {
  const [project, expected] = [synced(), freshTree(NEW)];
  for (const path of Object.keys(project.tree("out"))) fs.chmodSync(project.path(`out/${path}`), 0o444);
  refuse("EPERM", (path) => fs.existsSync(path) && (fs.statSync(path).mode & 0o200) === 0);
  expect(write(project, NEW).codes).toEqual([]);
  expect(project.tree("out")).toEqual(expected);
});

test("stale files go only once the new ones are there", () => {
  const project = synced();
  const seen: boolean[] = [];
  refuse("EBUSY", (path, call) => {
    if (call === "rmSync" && path.endsWith(".cs")) seen.push(project.has("out/Added/Deep/D.cs"));
    return false;
  });
  write(project, NEW);
  expect(seen).toEqual([true, true]);
});

test("only a full disk gets the advice to free space", () => {
  const project = synced();
  refuse("ENOSPC", (_, call) => call === "writeFileSync");
  const [{ fix }] = new OutputWriter().write(outputOf(project, NEW)).diagnostics;
  expect(fix).toMatch(/^Free some space/);
});
