import { once } from "node:events";
import { readdirSync } from "node:fs";
import { CONFIG, Project } from "../cli/project";

const MODEL = `/** @ExportCSharp @route /hero */
export interface HeroApi { /** @get / */ get(): Promise<{ name: string }> }`;

const SERVER = `const server = require("node:http").createServer((_request, response) => {
  response.setHeader("content-type", "application/json").end('{"name":"hunter2"}');
});
if (process.argv[2] === "stubborn") process.on("SIGTERM", () => {});
server.listen(0, "127.0.0.1", () => console.log(server.address().port));`;

(process.platform === "win32" ? test.skip : test).each([
  ["SIGINT", "willing"],
  ["SIGTERM", "stubborn"],
] as const)("%s ends a %s server behind a shell, and the report still comes", async (signal, temper) => {
  const project = new Project({
    [CONFIG]: { inputs: ["model.ts"], edition: 2, out: "out", namespace: "Game" },
    "model.ts": MODEL,
    "server.cjs": SERVER,
    "temp/.keep": "",
  });
  project.env.TMPDIR = project.path("temp");
  const verify = project.start(["verify", "--", `node server.cjs ${temper}; exit 1`]);
  let output = "";
  for (const stream of [verify.stdout, verify.stderr]) stream.on("data", (text) => (output += text));
  while (!/^\d+$/m.test(output)) await once(verify.stdout, "data");
  const url = `http://127.0.0.1:${/^\d+$/m.exec(output)![0]}/hero`;
  await fetch(url);

  verify.kill(signal);
  const [exitCode] = await once(verify, "close");
  expect([exitCode, output]).toEqual([0, expect.stringContaining("1 of 1 route")]);
  expect(output).not.toContain("hunter2");
  expect(readdirSync(project.path("temp"))).toEqual([".keep"]);
  await expect(fetch(url)).rejects.toThrow();
});
