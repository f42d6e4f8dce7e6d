import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import type { Schema } from "../../../src/cli/config/schema";
import { fact, type Facts } from "../facts";

/** The commands, and each flag with its short form, kind of value and choices. */
export function flagFacts(root: string): Facts {
  const helpOf = (...command: string[]) =>
    execFileSync(process.execPath, [join(root, "dist/cli.js"), ...command, "--help"], { encoding: "utf8" });
  const commandList = helpOf().split("Commands:")[1].split("\n\n")[0];
  const commands = [...commandList.matchAll(/^ {2}export-csharp (\w+)( \[inputs)?/gm)];
  return commands.flatMap(([, command, inputs]) => {
    const claims = command === "completion" ? [] : flagClaims(helpOf(command));
    return [inputs ? "takes inputs" : "exists", ...claims].map((claim) => fact(command, claim));
  });
}

function flagClaims(help: string) {
  const entries = help.split(/\n(?= {2}-\w, --| {6}--|\n)/).map((entry) => entry.replace(/\s+/g, " ").trim());
  const flags = entries.flatMap((entry) => {
    const [, short, name] = /^(?:(-\w), )?(--[\w-]+)/.exec(entry) ?? [];
    return name ? [{ entry, short, name }] : [];
  });
  const required = flags.filter(({ entry }) => entry.includes("[required]")).map(({ name }) => name);
  const claims = flags.flatMap(({ entry, short, name }) => {
    const kind = /\[(string|boolean|number|array)\]/.exec(entry)?.[1];
    const choices = /\[choices: (.*?)\]/.exec(entry)?.[1].split(", ") ?? [];
    return [[short, name, kind].filter(Boolean).join(" "), ...choices.map((choice) => `${name} ${choice}`)];
  });
  return [`requires [${required}]`, ...claims];
}

/** Every key of the config with each kind of value that it takes. */
export function configFacts(root: string): Facts {
  const schema: Schema = JSON.parse(readFileSync(join(root, "dist/config.schema.json"), "utf8"));
  return schemaClaims(schema, "").map((claim) => fact("config", claim));
}

function schemaClaims(schema: Schema, path: string): string[] {
  const { type, pattern, required = [], properties = {}, anyOf = [], items, additionalProperties } = schema;
  const limits = [pattern && ` matching ${pattern}`, required.length > 0 && ` requiring ${required}`];
  return [
    ...(type ? [`${path || "."} ${type}${limits.filter(Boolean).join("")}`] : []),
    ...(schema.enum ?? []).map((value) => `${path} ${JSON.stringify(value)}`),
    ...anyOf.flatMap((choice) => schemaClaims(choice, path)),
    ...Object.entries(properties).flatMap(([key, inner]) => schemaClaims(inner, `${path}.${key}`)),
    ...(items ? schemaClaims(items, `${path}[]`) : []),
    ...(additionalProperties ? schemaClaims(additionalProperties, `${path}.*`) : []),
  ];
}

/** The entry's name stands for the meaning of a code, since its wording may improve. */
export function codeFacts(root: string): Facts {
  const entryPoints = [join(root, "src/model/diagnostics/index.ts")];
  const { outputFiles } = buildSync({ entryPoints, bundle: true, platform: "node", write: false });
  const module = { exports: { CATALOGUE: {} as Record<string, { code: string; severity: string }> } };
  new Function("module", outputFiles[0].text)(module);
  const entries = Object.entries(module.exports.CATALOGUE);
  return entries.map(([name, { code, severity }]) => fact("diagnostics", `${code} ${severity} ${name}`)).sort();
}
