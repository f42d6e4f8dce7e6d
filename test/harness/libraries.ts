import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const GROUPS = join(process.cwd(), "test/libraries");

/** Installs test/libraries/<group> from its lock file, unless that is done, and gives the group's folder. */
export function installLibraries(group: string): string {
  const folder = join(GROUPS, group);
  if (!existsSync(join(folder, "package-lock.json"))) {
    throw new Error(`test/libraries/${group} has no package-lock.json. See test/libraries/README.md.`);
  }
  const wanted = createHash("sha256")
    .update(readFileSync(join(folder, "package.json")))
    .update(readFileSync(join(folder, "package-lock.json")))
    .digest("hex");
  const stamp = join(folder, "node_modules/.installed");
  const isInstalled = () => existsSync(stamp) && readFileSync(stamp, "utf8") === wanted;
  if (isInstalled()) return folder;

  exclusively(join(folder, ".installing"), () => {
    if (isInstalled()) return;
    const command = "npm ci --ignore-scripts --prefer-offline --include=dev --no-audit --no-fund";
    const { status, stdout, stderr } = spawnSync(command, { cwd: folder, shell: true, encoding: "utf8" });
    if (status !== 0) throw new Error(`"${command}" failed in ${folder}:\n${stdout}${stderr}`);
    writeFileSync(stamp, wanted);
  });
  return folder;
}

/** Lets the files in `folder` import the group's packages. */
export function linkLibraries(group: string, folder: string) {
  symlinkSync(join(installLibraries(group), "node_modules"), join(folder, "node_modules"), "junction");
}

/** Runs `work` in one process at a time, since several of jest's workers may need the same group. */
export function exclusively(lockFile: string, work: () => void) {
  while (!tryToLock(lockFile)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
  try {
    work();
  } finally {
    rmSync(lockFile, { force: true });
  }
}

function tryToLock(lockFile: string): boolean {
  try {
    writeFileSync(lockFile, String(process.pid), { flag: "wx" });
    return true;
  } catch (failure) {
    if ((failure as NodeJS.ErrnoException).code !== "EEXIST") throw failure;
    if (isAbandoned(lockFile)) rmSync(lockFile, { force: true });
    return false;
  }
}

/** An interrupted run leaves its lock behind. */
function isAbandoned(lockFile: string): boolean {
  try {
    const owner = Number(readFileSync(lockFile, "utf8"));
    // Signal 0 only asks whether the process exists.
    if (owner > 0) process.kill(owner, 0);
    return false;
  } catch (failure) {
    return (failure as NodeJS.ErrnoException).code === "ESRCH";
  }
}
