import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { scratchFolder } from "../harness/csharp";
import { CONFIG, Project, ROOT, unityProject } from "./project";

const NPM_FLAGS = ["--prefer-offline", "--no-audit", "--no-fund"];
const PLAYER = `import { ExportCSharp, type Int32 } from "export-csharp";
@ExportCSharp()
export class Player { level: Int32 = 1; }`;

/** npm tells its scripts about the running package, which an npm inside them would take for its own. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
);

function shell(cwd: string, command: string, ...args: string[]) {
  return execFileSync(command, args, {
    cwd,
    env: { ...env, EXPORT_CSHARP_CACHE_DIR: scratchFolder() },
    encoding: "utf8",
    stdio: "pipe",
  });
}

/** The working tree as a fresh clone would have it. Packing builds, which must not disturb the other tests' dist. */
function checkout() {
  const folder = scratchFolder();
  const paths = shell(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const path of paths.filter((it) => it !== "" && existsSync(join(ROOT, it))))
    cpSync(join(ROOT, path), join(folder, path));
  return folder;
}

const SOURCES = {
  "npm pack": () => {
    const folder = checkout();
    symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
    shell(folder, "npm", "pack");
    return join(
      folder,
      readdirSync(folder).find((name) => name.endsWith(".tgz"))!,
    );
  },
  "a git URL": () => {
    const folder = checkout();
    shell(folder, "git", "init");
    shell(folder, "git", "add", ".");
    shell(
      folder,
      "git",
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.com",
      "commit",
      "--no-gpg-sign",
      "-m",
      "Test",
    );
    return `git+${pathToFileURL(folder)}`;
  },
};

describe.each(Object.keys(SOURCES))("installed from %s", (source) => {
  let project: Project;

  beforeAll(() => {
    project = new Project({
      "package.json": { private: true },
      "shared/tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", target: "es2022", types: [] } },
      "shared/player.ts": PLAYER,
      ...unityProject("game"),
    });
    shell(project.root, "npm", "install", "--save-dev", SOURCES[source](), ...NPM_FLAGS);
  });

  test("init and sync give a Unity package", () => {
    shell(project.root, "npx", "--no", "export-csharp", "init");
    shell(project.root, "npx", "--no", "export-csharp", "sync");
    expect(project.read("game/Packages/com.game.shared/Runtime/Generated/Player.cs")).toContain(
      "public int level = 1;",
    );
    const schema = JSON.parse(project.read(JSON.parse(project.read(CONFIG)).$schema));
    expect(schema.properties.unity.type).toBe("string");
  });

  test.each([
    [
      "commonjs",
      'const { ExportCSharp } = require("export-csharp"); const { generate } = require("export-csharp/generator");',
    ],
    ["module", 'import { ExportCSharp } from "export-csharp"; import { generate } from "export-csharp/generator";'],
  ])("both entry points load as %s", (type, imports) => {
    const use =
      'console.log(typeof ExportCSharp, generate({ inputs: ["shared"], namespace: "A" }).files.some((it) => it.path === "Player.cs"))';
    expect(shell(project.root, process.execPath, `--input-type=${type}`, "--eval", imports + use)).toBe(
      "function true\n",
    );
  });

  test("its types hold in both module systems, with nothing else installed", () => {
    const use = `${PLAYER}\nimport { generate } from "export-csharp/generator";\nexport const path: string = generate({ namespace: "A" }).files[0].path;`;
    project.write({
      "typed/a.mts": use,
      "typed/b.cts": use,
      "typed/tsconfig.json": { extends: "../shared/tsconfig.json" },
    });
    expect(
      shell(project.root, process.execPath, join(ROOT, "node_modules/typescript/bin/tsc"), "-p", "typed", "--noEmit"),
    ).toBe("");
  });
});
