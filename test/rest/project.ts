import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { generate, type GenerateOptions, type Model, type Route, type TypeRef } from "../../src/generator";
import { envelopeKeysOf, formatPath } from "../../src/model/api";
import { partsOf } from "../../src/model/type-refs";
import { scratchFolder, writeFiles } from "../harness/csharp";
import { sessionWithParsedFiles } from "../harness/session";

interface Options extends Partial<GenerateOptions> {
  /** Whether NestJS and its companions can be resolved. */
  installed?: boolean;
  /** Files beside the input. */
  others?: Record<string, string>;
}

/** Exports one file with `--all`, and spells the result so that a test can state it in a line. */
export function exportSource(source: string, { installed = false, others = {}, ...options }: Options = {}) {
  const cwd = scratchFolder();
  const sources = Object.entries({ "api.ts": source, ...others });
  writeFiles(
    cwd,
    sources.map(([path, content]) => ({ path, content })),
  );
  if (installed) symlinkSync(join(__dirname, "../../node_modules"), join(cwd, "node_modules"), "junction");
  const defaults = { cwd, inputs: ["api.ts"], all: true, namespace: "Game", session: sessionWithParsedFiles() };
  const { model, diagnostics, files } = generate({ ...defaults, ...options });
  return {
    model,
    files,
    diagnostics,
    problems: diagnostics.map(({ code, location }) => `${code} line ${location?.line}`),
    routes: model.apis.flatMap(({ routes }) => routes.map((route) => spellRoute(route, model))),
    members: (name: string) => spellMembers(name, model),
  };
}

function spell(type: TypeRef, model: Model): string {
  if (type.kind === "number") return type.format;
  if (type.kind === "nullable") return `${spell(type.inner, model)}|null`;
  const head = type.kind === "named" ? model.declarations.find(({ id }) => id === type.id)!.name : type.kind;
  const parts = partsOf(type).map((part) => spell(part, model));
  return parts.length === 0 ? head : `${head}<${parts}>`;
}

const spellDefault = (value?: object) => (value ? `=${"value" in value ? value.value : "..."}` : "");

function spellRoute({ method, path, parameters, reply }: Route, model: Model) {
  const list = parameters.map(
    (it) =>
      `${it.place} ${it.key ?? "*"}${it.optional ? "?" : ""}: ${spell(it.type, model)}${spellDefault(it.default)}`,
  );
  const envelope = reply.kind === "value" ? envelopeKeysOf(reply).join(".") : "";
  const result = reply.kind === "value" ? spell(reply.type, model) + (envelope && ` in ${envelope}`) : reply.kind;
  return `${method} ${formatPath(path)} (${list.join(", ")}) ${result}`;
}

function spellMembers(name: string, model: Model) {
  const declaration = model.declarations.find((it) => it.name === name);
  if (declaration?.kind !== "object") throw new Error(`${name} is no object of the model.`);
  return declaration.members
    .map(
      (it) =>
        `${it.key}${it.optional ? "?" : ""}: ${spell(it.type, model)}${spellDefault(it.default)}${it.onlyIn ? ` in ${it.onlyIn}` : ""}`,
    )
    .join(", ");
}
