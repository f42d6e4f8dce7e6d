// The long run: MODELS=200 npx jest test/rest/rewrites
import { generate, type Diagnostic, type Model, type Route, type TypeRef } from "../../src/generator";
import { formatPath } from "../../src/model/api";
import { CaseHost } from "../harness/case-host";
import { scratchFolder, writeFiles } from "../harness/csharp";
import { linkLibraries } from "../harness/libraries";
import { sessionWithParsedFiles } from "../harness/session";
import { Random, seedBatches } from "../random/random";
import { DIALECTS, type Framework } from "../random/server-dialects";
import { rewritesOf, serverSource } from "../random/server-source";
import { moreRoutes, randomServer, type RouteSpec } from "../random/servers";

/** It says which keys the client has, and so is no excuse for lacking one. */
const KEYS_ONLY = "EC3043";
const COMPILER_OPTIONS = { strict: true, esModuleInterop: true, experimentalDecorators: true, skipLibCheck: true };

const host = new CaseHost();
afterAll(() => host.stop());

interface Exported {
  model: Model;
  diagnostics: Diagnostic[];
  url: string;
  source: string;
}

async function exportAndStart(framework: Framework, spec: RouteSpec[], rewrites: string[]): Promise<Exported> {
  const cwd = scratchFolder();
  const sources = serverSource(framework, spec, rewrites);
  const compilerOptions = { ...COMPILER_OPTIONS, target: "es2022", module: "commonjs" };
  const files = Object.entries({ ...sources, "tsconfig.json": JSON.stringify({ compilerOptions }) });
  writeFiles(
    cwd,
    files.map(([path, content]) => ({ path, content })),
  );
  linkLibraries(DIALECTS[framework].group, cwd);
  const session = sessionWithParsedFiles();
  const { model, diagnostics } = generate({ cwd, inputs: ["model.ts"], namespace: "Game", edition: 2, session });
  const url = await host.ask({ folder: cwd, serve: framework.startsWith("NestJS") ? "nest" : "plain" });
  return { model, diagnostics, url, source: Object.values(sources).join("\n") };
}

/** A type without its names, which a rewrite may change. */
type Shape = string | [Shape] | { [key: string]: Shape };

function shapeOf(type: TypeRef, model: Model): Shape {
  if (type.kind === "list") return [shapeOf(type.element, model)];
  const declaration = type.kind === "named" ? model.declarations.find(({ id }) => id === type.id) : undefined;
  if (declaration?.kind !== "object") return type.kind;
  const members = declaration.members.map((it) => [it.key + (it.optional ? "?" : ""), shapeOf(it.type, model)]);
  return Object.fromEntries(members.sort());
}

function fits(value: unknown, shape: Shape | undefined): boolean {
  if (typeof shape !== "object") return typeof value === shape;
  if (Array.isArray(shape)) return Array.isArray(value) && value.every((item) => fits(item, shape[0]));
  const object = value as Record<string, unknown>;
  const hasRequired = Object.keys(shape).every((key) => key.endsWith("?") || key in object);
  return hasRequired && Object.entries(object).every(([key, it]) => fits(it, shape[key] ?? shape[`${key}?`]));
}

/** The values that a client can send, each by its place and key, whether it is an argument or a member of one. */
function requestOf({ parameters }: Route, model: Model): Record<string, Shape> {
  const values = parameters.flatMap(({ place, key, type, optional }) => {
    const shape = shapeOf(type, model);
    const members = key === undefined ? Object.entries(shape) : [[key + (optional ? "?" : ""), shape]];
    return members.map(([name, member]) => [`${place} ${name}`, member]);
  });
  return Object.fromEntries(values.sort());
}

/** Sends a value for each of `request`'s keys. */
async function call(url: string, verb: string, path: string, request: string[]) {
  const valuesIn = (place: string) => {
    const keys = request.filter((it) => it.startsWith(`${place} `)).map((it) => it.split(/[ ?]/)[1]);
    return Object.fromEntries(keys.map((key) => [key, `my-${key}`]));
  };
  const hasBody = Object.keys(valuesIn("body")).length > 0;
  const reply = await fetch(`${url}${path.replace(":id", "7")}?${new URLSearchParams(valuesIn("query"))}`, {
    method: verb.toUpperCase(),
    headers: { ...valuesIn("header"), ...(hasBody && { "content-type": "application/json" }) },
    body: hasBody ? JSON.stringify(valuesIn("body")) : undefined,
  });
  return { ok: reply.ok, text: await reply.text() };
}

function wholeRequestOf({ query, header, hasBody }: RouteSpec): string[] {
  return [
    ...query.map((key) => `query ${key}`),
    ...(header ? [`header ${header}`] : []),
    ...(hasBody ? ["body item"] : []),
  ];
}

const labelOf = ({ method, path }: Route) => `${method} ${formatPath(path)}`;

function described({ model }: Exported, label: string) {
  const route = model.apis.flatMap(({ routes }) => routes).find((it) => labelOf(it) === label);
  const reply = route?.reply.kind === "value" ? shapeOf(route.reply.type, model) : route?.reply.kind;
  return route && { request: requestOf(route, model), reply };
}

/** What is wrong with the client of a route, by the answers of the real servers. */
async function faultOf(route: RouteSpec, plain: Exported, rewritten: Exported): Promise<string | undefined> {
  const path = `/v1${route.path}`;
  const label = `${route.verb.toUpperCase()} ${path}`;
  const wanted = await call(plain.url, route.verb, path, wholeRequestOf(route));
  // These hold the rewrite itself to the wire.
  expect(wanted.ok).toBe(true);
  expect(await call(rewritten.url, route.verb, path, wholeRequestOf(route))).toEqual(wanted);

  const [before, after] = [described(plain, label), described(rewritten, label)];
  if (!after) return `${label} has no method`;
  const answer = await call(rewritten.url, route.verb, path, Object.keys(after.request));
  if (answer.text !== wanted.text)
    return `${label} takes ${Object.keys(after.request)}, and is answered ${answer.text}`;
  if (!fits(JSON.parse(answer.text), after.reply))
    return `${label} sends ${answer.text}, not ${JSON.stringify(after.reply)}`;
  const [was, is] = [before, after].map((it) => JSON.stringify(it));
  return was === is ? undefined : `${label} was ${was}, and is ${is}`;
}

function isWarnedOf({ diagnostics }: Exported, { path, name }: RouteSpec): boolean {
  const names = (message: string) => message.includes(`/v1${path}`) || message.includes(`"${name}"`);
  return diagnostics.some(
    ({ code, severity, message }) => severity === "warning" && code !== KEYS_ONLY && names(message),
  );
}

/** Gives the faults that no warning names. */
async function judge(framework: Framework, spec: RouteSpec[], plain: Exported, rewrites: string[]): Promise<string[]> {
  const rewritten = rewrites.length > 0 ? await exportAndStart(framework, spec, rewrites) : plain;
  const routes = rewrites.includes("100 more routes") ? [...moreRoutes(100), ...spec] : spec;
  const faults = rewritten.diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message);
  for (const route of spec) {
    const fault = await faultOf(route, plain, rewritten);
    // The plain form of a server must be read whole, or every rewrite would be excused.
    if (rewrites.length === 0 && isWarnedOf(plain, route)) faults.push(`${route.name} has a warning`);
    if (fault && !isWarnedOf(rewritten, route)) faults.push(fault);
  }
  const labels = routes.map(({ verb, path }) => `${verb.toUpperCase()} /v1${path}`);
  const exported = rewritten.model.apis.flatMap((api) => api.routes.map(labelOf));
  faults.push(...exported.filter((it) => !labels.includes(it)).map((it) => `${it} is not served`));
  const lost = routes.filter((route, index) => !exported.includes(labels[index]) && !isWarnedOf(rewritten, route));
  if (lost.length > 0) faults.push(`${lost.length} routes have no method`);
  if (faults.length > 0 && process.env.SEED) console.log(rewritten.source);
  return faults.map((fault) => `[${rewrites.join(", ")}] ${fault}`);
}

describe.each(Object.keys(DIALECTS) as Framework[])("%s", (framework) => {
  const groups = rewritesOf(framework);

  test("each rewrite keeps the client, or is warned of", async () => {
    const spec = randomServer(0);
    const plain = await exportAndStart(framework, spec, []);
    const faults = await judge(framework, spec, plain, []);
    // Each server takes the next rewrite of every group, so that few servers cover them all.
    for (let index = 0; groups.some(({ length }) => index < length); index++) {
      const rewrites = groups.flatMap((group) => group[index] ?? []);
      faults.push(...(await judge(framework, spec, plain, rewrites)));
    }
    expect(faults).toEqual([]);
  });

  for (const seeds of seedBatches(2)) {
    test(`so do several at once, seeds ${seeds[0]} to ${seeds.at(-1)}`, async () => {
      const faults: string[] = [];
      for (const seed of seeds) {
        const random = new Random(-seed);
        const spec = randomServer(seed);
        const rewrites = groups.filter(() => random.chance(0.7)).map((group) => random.pick(group));
        const plain = await exportAndStart(framework, spec, []);
        const found = [
          ...(await judge(framework, spec, plain, [])),
          ...(await judge(framework, spec, plain, rewrites)),
        ];
        faults.push(...found.map((fault) => `SEED=${seed} ${fault}`));
      }
      // Each server stays open until its process ends.
      host.stop();
      expect(faults).toEqual([]);
    });
  }
});
