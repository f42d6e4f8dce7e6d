import { spawn, spawnSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratchFolder, SHARED_CACHE } from "../harness/csharp";

export const ROOT = join(__dirname, "../..");
export const CLI = join(ROOT, "dist/cli.js");
export const CONFIG = "export-csharp.config.json";

export type Files = Record<string, string | Buffer | object>;

export const tagged = (name: string, members = "id: string") =>
  `/** @ExportCSharp */\nexport interface ${name} { ${members} }\n`;

export const unityProject = (folder: string, version = "2022.3.10f1"): Files => ({
  [`${folder}/ProjectSettings/ProjectVersion.txt`]: `m_EditorVersion: ${version}\n`,
  [`${folder}/Packages/manifest.json`]: { dependencies: {} },
  [`${folder}/Assets/.keep`]: "",
});

/** A folder of a user's, and the built command to run in it. */
export class Project {
  readonly root = realpathSync(scratchFolder());
  env: Record<string, string | undefined> = { EXPORT_CSHARP_CACHE_DIR: SHARED_CACHE };

  constructor(files: Files = {}) {
    this.write(files);
  }

  path(path: string) {
    return join(this.root, path);
  }

  /** An object is written as JSON. */
  write(files: Files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(path)), { recursive: true });
      const isRaw = typeof content === "string" || Buffer.isBuffer(content);
      writeFileSync(this.path(path), isRaw ? content : JSON.stringify(content, undefined, 2));
    }
  }

  read(path: string) {
    return readFileSync(this.path(path), "utf8");
  }

  has(path: string) {
    return existsSync(this.path(path));
  }

  /** Every file's text by path. An empty folder is "(folder)", and a link is "(link)". */
  tree(folder = ".") {
    return this.describe(folder, (path) => readFileSync(path, "utf8"));
  }

  /** Changes when any file below `folder` is touched. */
  times(folder = ".") {
    return this.describe(folder, (path) => `${lstatSync(path).ino} ${lstatSync(path).ctimeMs}`);
  }

  run(args: string | string[] = [], cwd = ".") {
    const { status, stdout, stderr } = spawnSync(process.execPath, this.argsOf(args), this.optionsFor(cwd));
    return { status, stdout, stderr };
  }

  /** Runs with `--format json`. */
  json(args: string | string[] = [], cwd = ".") {
    const { status, stdout } = this.run([...this.argsOf(args).slice(1), "--format", "json"], cwd);
    const report = JSON.parse(stdout);
    return { ...report, status, codes: report.diagnostics.map((it) => it.code) };
  }

  /** Runs, and throws with the command's output unless it succeeds. */
  succeed(args: string | string[] = [], cwd = ".") {
    const { status, stdout, stderr } = this.run(args, cwd);
    if (status !== 0) throw new Error(`export-csharp ended with ${status}:\n${stderr}${stdout}`);
    return stdout;
  }

  start(args: string | string[]) {
    return spawn(process.execPath, this.argsOf(args), this.optionsFor("."));
  }

  optionsFor(cwd: string) {
    return { cwd: this.path(cwd), env: { ...process.env, ...this.env }, encoding: "utf8" as const };
  }

  private argsOf(args: string | string[]) {
    return [CLI, ...(typeof args === "string" ? args.split(" ") : args)];
  }

  private describe(folder: string, ofFile: (path: string) => string) {
    const found: Record<string, string> = {};
    const visit = (prefix: string) => {
      for (const entry of readdirSync(this.path(join(folder, prefix)), { withFileTypes: true })) {
        const path = prefix + entry.name;
        const absolute = this.path(join(folder, path));
        if (entry.isSymbolicLink()) found[path] = "(link)";
        else if (!entry.isDirectory()) found[path] = ofFile(absolute);
        else if (readdirSync(absolute).length === 0) found[path] = "(folder)";
        else visit(`${path}/`);
      }
    };
    visit("");
    return found;
  }
}
