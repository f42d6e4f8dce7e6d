// Starts the server of the case in the working folder as a child process, runs the statements in its argument, and ends it.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { createRequire } = require("node:module");
const { join } = require("node:path");
const { setTimeout: pause } = require("node:timers/promises");

async function main() {
  const folder = process.cwd();
  const stdio = ["pipe", "inherit", "inherit", "ipc"];
  const server = spawn(process.execPath, [join(__dirname, "case-process.cjs")], { stdio });
  server.stdin.write(`${JSON.stringify({ folder, serve: process.argv[3] || "plain" })}\n`);
  const [{ text: url, failure }] = await once(server, "message");
  const call = async (method, path, body) => {
    const headers = body === undefined ? {} : { "content-type": "application/json" };
    return (await fetch(url + path, { method, headers, body: JSON.stringify(body) })).text();
  };
  try {
    if (failure) throw new Error(failure);
    const run = new main.constructor("url", "call", "pause", "require", process.argv[2]);
    await run(url, call, pause, createRequire(join(folder, "model.ts")));
  } finally {
    server.kill("SIGTERM");
  }
}

void main();
