// A real Postgres server for the length of one piece of work. Plain JavaScript, since the process of the cases loads it too.
const { execFileSync } = require("node:child_process");
const { once } = require("node:events");
const { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } = require("node:fs");
const { createServer } = require("node:net");
const { tmpdir } = require("node:os");
const { delimiter, join } = require("node:path");

const LOOPBACK = "127.0.0.1";
const DEBIAN_VERSIONS = "/usr/lib/postgresql";
const NOBODY = 65534;

/** The folder of the server's programs. Debian keeps them off the PATH. */
function findPostgres() {
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS) : [];
  const folders = [...process.env.PATH.split(delimiter), ...versions.map((it) => join(DEBIAN_VERSIONS, it, "bin"))];
  return folders.find((folder) => existsSync(join(folder, "initdb")) && existsSync(join(folder, "pg_ctl")));
}

async function freePort() {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Gives `work` the URL of an empty database on loopback, and removes that afterwards. */
async function withPostgres(work) {
  const programs = findPostgres();
  const folder = mkdtempSync(join(tmpdir(), "export-csharp-postgres-"));
  // Postgres refuses to run as root.
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  const run = (program, ...args) =>
    execFileSync(join(programs, program), ["--pgdata=data", ...args], { ...user, cwd: folder, stdio: "pipe" });
  try {
    if (user) chownSync(folder, user.uid, user.gid);
    run("initdb", "--username=postgres", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync");
    const port = await freePort();
    run("pg_ctl", "start", "--wait", "--log=log", `--options=-h ${LOOPBACK} -p ${port} -k '' -F`);
    try {
      return await work(`postgres://postgres@${LOOPBACK}:${port}/postgres`);
    } finally {
      run("pg_ctl", "stop", "--wait", "--mode=immediate");
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

module.exports = { findPostgres, withPostgres };
