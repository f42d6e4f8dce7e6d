// Each server runs for real. Its client takes and reads all that it is sent and answers, or it has a warning.
import type { GenerateResult, Model, Route, TypeRef } from "../../src/generator";
import { formatPath } from "../../src/model/api";
import { CaseHost } from "../harness/case-host";
import { linkLibraries } from "../harness/libraries";
import { project, TAG } from "../walker/project";
import { EXPRESS, FASTIFY, HONO, LEGACY, type Shape } from "./server-shapes";

/** One says that two rows have the same path, and one names the keys that a client has. Neither excuses anything. */
const BESIDE_THE_POINT = ["EC3004", "EC3043"];

const FRAMEWORKS: Record<string, { shapes: Shape[]; imports: string; app: string; listener: string }> = {
  Express: {
    shapes: EXPRESS,
    imports: `import express, { type NextFunction, type Request, type RequestHandler, type Response } from "express";
      import { AsyncLocalStorage } from "node:async_hooks"; import { posix } from "node:path";`,
    app: "express().use(express.json())",
    listener: "app",
  },
  Fastify: {
    shapes: FASTIFY,
    imports: 'import Fastify, { type FastifyInstance } from "fastify";',
    app: "Fastify()",
    listener: "(await app.ready()).routing",
  },
  Hono: {
    shapes: HONO,
    imports: `import { Hono } from "hono"; import { getCookie, setCookie } from "hono/cookie"; import { streamSSE } from "hono/streaming";
      import { HTTPException } from "hono/http-exception"; import { contextStorage, getContext } from "hono/context-storage";`,
    app: "new Hono()",
    listener: 'require("@hono/node-server").getRequestListener(app.fetch, { overrideGlobalObjects: false })',
  },
};

const host = new CaseHost();
afterAll(() => host.stop());

function fits(value: unknown, type: TypeRef, model: Model): boolean {
  if (type.kind === "json") return true;
  if (type.kind === "nullable") return value === null || fits(value, type.inner, model);
  if (type.kind === "list") return Array.isArray(value) && value.every((item) => fits(item, type.element, model));
  if (type.kind !== "named") return typeof value === type.kind;
  const declaration = model.declarations.find(({ id }) => id === type.id)!;
  if (declaration.kind === "union") return declaration.cases.some((it) => fits(value, it, model));
  if (declaration.kind !== "object" || typeof value !== "object" || value === null) return false;
  const members = new Map(declaration.members.map((member) => [member.key, member]));
  const hasRequired = declaration.members.every(({ key, optional }) => optional || key in value);
  return (
    hasRequired &&
    Object.entries(value).every(([key, it]) => members.has(key) && fits(it, members.get(key)!.type, model))
  );
}

function isExact({ reply }: Route, model: Model): boolean {
  const type = reply.kind === "value" ? reply.type : undefined;
  const declaration = model.declarations.find(({ id }) => type?.kind === "named" && id === type.id);
  return declaration?.kind === "object" && declaration.members.every(({ optional }) => !optional);
}

function canSend({ parameters }: Route, place: string, key: string, model: Model): boolean {
  return parameters.some(({ type, ...parameter }) => {
    const whole = type.kind === "named" ? model.declarations.find(({ id }) => id === type.id) : undefined;
    const keys = whole?.kind === "object" ? whole.members.map((member) => member.key) : [parameter.key ?? key];
    return parameter.place === place && keys.includes(key);
  });
}

/** A call is `PUT /path?query`, and then a JSON body or one `header:value`. */
async function play(url: string, row: number, call: string) {
  const [method, target, more = ""] = call.split(" ");
  const body = more.startsWith("{") ? more : undefined;
  const own: Record<string, string> = more && !body ? Object.fromEntries([more.split(":")]) : {};
  const headers = { ...own, row: String(row), ...(body && { "content-type": "application/json" }) };
  const reply = await fetch(url + target, { method, headers, body });
  expect([call, reply.ok]).toEqual([call, true]);
  const { pathname, searchParams } = new URL(target, url);
  const keys = {
    query: [...searchParams.keys()],
    header: Object.keys(own),
    body: Object.keys(JSON.parse(body ?? "{}")),
  };
  return { call, method, pathname, keys, text: await reply.text() };
}

function faultsOf(
  { call, method, pathname, keys, text }: Awaited<ReturnType<typeof play>>,
  routes: Route[],
  model: Model,
) {
  const route = routes.find((it) => it.method === method && formatPath(it.path) === pathname);
  if (!route) return [`${call} has no method`];
  const unsent = Object.entries(keys).flatMap(([place, all]) =>
    all.filter((key) => !canSend(route, place, key, model)),
  );
  const { reply } = route;
  const isRead =
    reply.kind === "value" ? fits(JSON.parse(text || "null"), reply.type, model) : reply.kind === "file" || text === "";
  return [...unsent.map((key) => `${call} cannot send ${key}`), ...(isRead ? [] : [`${call} cannot read ${text}`])];
}

describe.each(Object.entries(FRAMEWORKS))("%s", (_, { shapes, imports, app, listener }) => {
  let url: string;
  let results: GenerateResult[];

  beforeAll(async () => {
    const rows = shapes.map(([, source], row) => [
      `row${row}.ts`,
      `${imports} import { hero, type Hero } from "./hero"; const legacy = require("./legacy.js");
       ${TAG} export const row${row}App = ${app}; const app = row${row}App;\n${source}`,
    ]);
    const { root, generate } = project({
      ...Object.fromEntries(rows),
      "hero.ts":
        'export interface Hero { id: string; secret: string } export const hero: Hero = { id: "h1", secret: "x" };',
      "legacy.js": LEGACY,
      "model.ts": `export default require("node:http").createServer(async (request: any, response: any) => {
        const app = require(\`./row\${request.headers.row}.ts\`)[\`row\${request.headers.row}App\`];
        (${listener})(request, response);
      });`,
      "tsconfig.json": {
        compilerOptions: { strict: true, esModuleInterop: true, experimentalDecorators: true, types: ["node"] },
      },
    });
    linkLibraries("routers", root);
    const inputs = rows.map(([path]) => path);
    results = ([1, 2] as const).map((edition) => generate({ inputs, edition }));
    url = await host.ask({ folder: root, serve: "plain" });
  });

  test.each(shapes.map((shape, row) => [shape[0], row] as const))("%s", async (_, row) => {
    const [, , calls, warnings = ""] = shapes[row];
    const played = await Promise.all(calls.map((call) => play(url, row, call)));
    results.forEach(({ model, diagnostics }, index) => {
      const edition = index + 1;
      const told = diagnostics.filter(
        ({ code, location }) => location?.file === `row${row}.ts` && !BESIDE_THE_POINT.includes(code),
      );
      if (process.env.TELL)
        for (const it of told) process.stderr.write(`TELL ${shapes[row][0]} ${edition} ${it.code} ${it.message}\n`);
      const expected = warnings.replace(edition === 1 ? /2:\w+/g : /1:\w+/g, "");
      const codes = expected.match(/EC\d+/g) ?? [];
      const routes = model.apis.find(({ name }) => name === `Row${row}`)?.routes ?? [];
      const faults = told.length > 0 ? [] : played.flatMap((it) => faultsOf(it, routes, model));
      if (expected.includes("exact"))
        faults.push(...routes.filter((it) => !isExact(it, model)).map((it) => `${formatPath(it.path)} is loose`));
      expect({ edition, faults, codes: told.map(({ code }) => code).sort() }).toEqual({ edition, faults: [], codes });
    });
  });
});

test.each([false, true])("with nothing to export and all: %s, --all is advised only where it is not given", (all) => {
  const [problem] = project({ "a.ts": "const a = 1;" }).generate({ inputs: ["a.ts"], all }).diagnostics;
  expect([problem.code, problem.fix?.includes("--all")]).toEqual(["EC1009", !all]);
});
