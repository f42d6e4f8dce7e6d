import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, utimesSync, watch } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { Project } from "../cli/project";
import { execute, scratchFolder } from "../harness/csharp";
import { freshTree, MANIFEST, outputOf, write } from "./outputs";

const WRITER = join(scratchFolder(), "writer.js");
const OLD = { "Same.cs": "same", "Edited.cs": "old", "Gone/Gone.cs": "gone", "edited.txt": "old", "gone.txt": "gone" };
const NEW = {
  "Same.cs": "same",
  "Edited.cs": "new",
  "Added/Added.cs": "added",
  "edited.txt": "new",
  "added.txt": "added",
};
const THIRD = { "Same.cs": "same", "third.txt": "third" };

beforeAll(() => {
  buildSync({ entryPoints: [join(__dirname, "failing-writer.ts")], outfile: WRITER, bundle: true, platform: "node" });
});

function writerArgs(project: Project, bodies: Record<string, string>, failure = "none", step = Infinity) {
  const file = `${Math.random()}.json`;
  project.write({ [file]: outputOf(project, bodies) });
  return [WRITER, project.path(file), failure, String(step)];
}

function expectWholeFiles(project: Project, ...versions: Record<string, string>[]) {
  const torn = Object.entries(project.tree("out")).filter(
    ([path, text]) =>
      !path.startsWith(".export-csharp") && text !== "(folder)" && !versions.some((version) => version[path] === text),
  );
  expect(torn).toEqual([]);
}

const largeModel = (version: number) =>
  Object.fromEntries(
    Array.from({ length: 400 }, (_, index) => [
      `Part${(index + version * 150) >> 6}/Type${index + version * 150}.cs`,
      `// version ${version}\n`.repeat(500),
    ]),
  );

describe.each(["kill", "full"])("after a failure (%s) at each step of a write", (failure) => {
  test("no file is torn, and the next run repairs the rest, whatever its model", () => {
    const versions = [OLD, NEW, THIRD];
    const trees = versions.map((bodies) => freshTree(bodies));
    let step = 0;
    for (; ; step++) {
      const project = new Project();
      write(project, OLD);
      const { signal, stdout } = spawnSync(process.execPath, writerArgs(project, NEW, failure, step), {
        encoding: "utf8",
      });
      if (stdout === "\n") break;
      expect(signal ?? stdout).toBe(failure === "kill" ? "SIGKILL" : "EC4005\n");
      expectWholeFiles(project, ...trees);

      for (const [index, bodies] of versions.entries()) {
        const copy = new Project();
        cpSync(project.path("out"), copy.path("out"), { recursive: true });
        expect(write(copy, bodies).codes).toEqual([]);
        expect({ step, ...copy.tree("out") }).toEqual({ step, ...trees[index] });
      }
    }
    expect(step).toBeGreaterThan(15);
  });
});

test("a real limit on the size of files leaves the old output as it was", () => {
  const project = new Project();
  write(project, OLD);
  const args = writerArgs(project, { ...NEW, "Large.cs": "x".repeat(100_000) });
  const { stdout } = spawnSync("sh", ["-c", 'ulimit -f 20; exec "$@"', "sh", process.execPath, ...args], {
    encoding: "utf8",
  });
  expect(stdout).toBe("EC4005\n");
  expect(project.tree("out")).toEqual(freshTree(OLD));
});

test("kills at random moments of a large write, one after another, tear nothing", async () => {
  const trees = [0, 1, 2].map((version) => freshTree(largeModel(version)));
  const project = new Project();
  const start = performance.now();
  write(project, largeModel(0));
  const duration = performance.now() - start;

  let interrupted = 0;
  for (const [round, share] of fc.sample(fc.nat(100), { seed: 5, numRuns: 12, unbiased: true }).entries()) {
    const watcher = watch(project.path("out"));
    const child = spawn(process.execPath, writerArgs(project, largeModel(1 + (round % 2))));
    const closed = once(child, "close");
    await Promise.race([once(watcher, "change"), closed]);
    watcher.close();
    await setTimeout((duration * share) / 100);
    child.kill("SIGKILL");
    await closed;
    if (readdirSync(project.path("out")).some((name) => name.endsWith(".tmp"))) interrupted++;
    expectWholeFiles(project, ...trees);
  }
  expect(interrupted).toBeGreaterThan(0);
  write(project, largeModel(0));
  expect(project.tree("out")).toEqual(trees[0]);
});

test("runs at once all succeed, and leave the whole output of one of them", async () => {
  const trees = [0, 1, 2].map((version) => freshTree(largeModel(version)));
  const project = new Project();
  const commands = [0, 1, 2, 1].map((version) => writerArgs(project, largeModel(version)));
  const printed = await Promise.all(commands.map((args) => execute(process.execPath, args)));
  expect(printed).toEqual(["\n", "\n", "\n", "\n"]);
  const tree = project.tree("out");
  expect(tree).toEqual(trees.find((it) => it[MANIFEST] === tree[MANIFEST]));
});

test("a run on another machine is waited for until it falls silent", async () => {
  const lock = "out/.export-csharp-00000000-1-00000000.tmp";
  const project = new Project({ [`${lock}/0`]: "staged" });
  const watcher = watch(project.path("out"));
  const finished = execute(process.execPath, writerArgs(project, NEW));
  for (let attempts = 0; attempts < 4; attempts++) await once(watcher, "change");
  watcher.close();
  expect(project.has("out/Same.cs")).toBe(false);
  utimesSync(project.path(lock), 0, 0);
  await finished;
  expect(project.tree("out")).toEqual(freshTree(NEW));
});
