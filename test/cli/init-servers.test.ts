import { linkLibraries } from "../harness/libraries";
import { CONFIG, type Files, Project, tagged, unityProject } from "./project";

const PACKAGE = "game/Packages/com.game.shared/Runtime/Generated";
const UNREACHED = "export interface Settings { pattern: RegExp }";

function initialised(files: Files, libraries?: string) {
  const project = new Project({
    "package.json": {},
    "tsconfig.json": {},
    "other.ts": UNREACHED,
    ...unityProject("game"),
    ...files,
  });
  if (libraries) linkLibraries(libraries, project.root);
  return { project, output: project.succeed("init") };
}

const clientsOf = (project: Project) =>
  Object.keys(project.tree(PACKAGE)).filter((it) => /^[^/]*(?<!^I\w+)(Client|Socket)\.cs$/.test(it));

test("finds the controllers and gateways of an untagged server, and none of its tests", () => {
  const controller = (name: string) => `
    import { Controller, Get, UseInterceptors } from "@nestjs/common";
    class Boxed { intercept(_, next) { return next.handle().pipe(map((data) => ({ data }))); } }
    @Controller("${name}") export class ${name}Controller { @Get() @UseInterceptors(Boxed) list(): number[] { return []; } }`;
  const { project, output } = initialised({
    "src/tests/quiz.ts": controller("Quiz"),
    "src/chat.ts": `import { SubscribeMessage, WebSocketGateway } from "@nestjs/websockets";
      @WebSocketGateway() export class ChatGateway { @SubscribeMessage("say") say(_: unknown, text: string): void {} }`,
    "src/quiz.spec.ts": controller("Spec"),
    "src/__tests__/fake.ts": controller("Fake"),
    "test/double.ts": controller("Double"),
  });
  expect(output).toMatch(/1 route and 1 event[^]*api\.envelope: "data"[^]*Now run: npx export-csharp sync/);
  project.succeed("sync --strict");
  expect(clientsOf(project)).toEqual(["ChatSocket.cs", "QuizClient.cs"]);
  expect(project.has(`${PACKAGE}/Settings.cs`)).toBe(false);

  project.write({ "src/shop.ts": controller("Shop"), "src/save.ts": tagged("Save") });
  expect(project.succeed("sync --strict")).toContain("1 type, 2 routes");
});

test("neither controllers of one name nor a path that is no constant stop the first sync", () => {
  const users = (path: string) => `import { Controller, Get } from "@nestjs/common";
    @Controller(${path}) export class UsersController { @Get() list() { return { count: 1 }; } @Get(process.env.P) more() {} }`;
  const { project } = initialised({
    "src/users/users.controller.ts": users('"users"'),
    "src/admin/users.controller.ts": users('"admin"'),
    "src/v2/users.controller.ts": users('"v2"'),
    "src/beta.ts": users("process.env.BETA").replace("Users", "Beta"),
  });
  const { status, diagnostics } = project.json("sync");
  expect([status, ...diagnostics.map(({ acceptAs }) => acceptAs)]).toEqual([
    0,
    "EC3044 src/admin/users.controller.ts#UsersController.more",
    "EC3044 BetaController",
    "EC3044 src/users/users.controller.ts#UsersController.more",
    "EC3044 src/v2/users.controller.ts#UsersController.more",
  ]);
  expect(clientsOf(project)).toEqual(["AdminUsersClient.cs", "UsersClient.cs", "V2UsersClient.cs"]);
});

test("finds the apps of Express, Fastify and Hono, and Firebase's functions", () => {
  const files = {
    "a.ts": 'import express from "express"; const shop = express(); shop.get("/a", (_, res) => res.json({ gold: 1 }));',
    "b.ts": 'import Fastify from "fastify"; const bank = Fastify(); bank.get("/b", async () => ({ gold: 1 }));',
    "c.ts":
      'import { Hono } from "hono"; const camp = new Hono(); camp.get("/c", (c) => c.json({ gold: 1 })); export default camp;',
    "index.ts":
      'import { onCall } from "firebase-functions/v2/https"; export const spin = onCall(() => ({ gold: 1 }));',
  };
  const { project } = initialised(files, "routers");
  expect(project.succeed("sync --strict")).toContain("4 routes");
});

test("asks for no servers where there are none, or where something is tagged", () => {
  for (const files of [{}, { "a.ts": tagged("A") }] as Files[])
    expect(JSON.parse(initialised(files).project.read(CONFIG))).not.toHaveProperty("servers");
});

test("says what would stop the first run", () => {
  const project = new Project({ "a.ts": tagged("A", "pattern: RegExp") });
  expect(project.run("init")).toEqual({
    status: 0,
    stderr: expect.stringContaining("[EC2001]"),
    stdout: expect.stringContaining("Correct the 1 problem"),
  });
});

test.each([
  ["nothing else", {}],
  ["tags", { "save.ts": tagged("Save") }],
])("names a server that is not read, once, in a project with %s", (_, files) => {
  const server = 'import Koa from "koa"; export const app = new Koa(); export const admin = new Koa();';
  const { status, diagnostics } = new Project({ "tsconfig.json": {}, "server.ts": server, ...files }).json("init");
  expect(status).toBe(0);
  expect(diagnostics).toMatchObject([{ acceptAs: "EC3080 Koa", location: { file: "server.ts", line: 1 } }]);
});
