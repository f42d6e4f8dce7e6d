import { posix } from "node:path";
import { ts } from "ts-morph";
import type { ApiOptions } from "../../../model/options";
import { isTestFile } from "../../compiler/candidates";
import type { Code } from "../../source/code";
import type { Reporter } from "../../source/problems";
import { constantOf, itemsOf } from "../../values/expressions";
import { calledName, nodesIn } from "../../values/functions";
import { optionOf } from "../shared/arguments";
import { globalEnvelopeOf } from "./envelopes";
import { mayAddGlobals } from "./globals";

/* What a server's main.ts sets up, as far as it is constant. */

const UNKNOWN_PREFIX = "...";

export function maySetUpApp(path: string, text: string): boolean {
  const setsPaths = (text.includes("setGlobalPrefix") || text.includes("enableVersioning")) && !isTestFile(path);
  return setsPaths || mayAddGlobals(path, text);
}

export function startUpSettings(code: Code): ApiOptions {
  const envelope = globalEnvelopeOf(code);
  return {
    ...prefixSettings(code),
    ...versionSettings(code),
    ...(envelope && { envelope: envelope.length === 1 ? envelope[0] : envelope }),
  };
}

/** Without the prefix or the default version, every call would be a 404. */
export function checkStartUp(reporter: Reporter): void {
  const { globalPrefix, versioning } = reporter.options.api ?? {};
  const warn = (call: ts.CallExpression, api: ApiOptions): void =>
    reporter.problems.report("startUpIgnored", { api, isConstant: api.globalPrefix !== UNKNOWN_PREFIX }, call);
  const prefixing = soleCall(reporter, "setGlobalPrefix") ?? callsOf(reporter, "setGlobalPrefix")[0];
  if (prefixing && globalPrefix === undefined)
    warn(prefixing, { globalPrefix: UNKNOWN_PREFIX, ...prefixSettings(reporter) });
  const versions = versioning === undefined ? versionSettings(reporter) : {};
  if (versions.versioning && versions.versioning.defaultVersion)
    warn(soleCall(reporter, "enableVersioning")!, versions);
}

function prefixSettings(code: Code): ApiOptions {
  const { checker } = code;
  const [prefix, options] = soleCall(code, "setGlobalPrefix")?.arguments ?? [];
  const globalPrefix = prefix && constantOf(code, prefix);
  if (typeof globalPrefix !== "string") return {};
  const exclude = optionOf(checker, options, "exclude");
  const paths = (exclude ? itemsOf(checker, exclude) : [])
    .filter(ts.isExpression)
    .map((item) => constantOf(code, optionOf(checker, item, "path") ?? item))
    .filter((path) => typeof path === "string")
    // The wildcards of NestJS 10 and 11.
    .map((path) => path.replace(/(?:\(\.\*\)|\{\*\w+\}|\*\w+)$/, "*"));
  return { globalPrefix, ...(paths.length > 0 && { globalPrefixExclude: paths }) };
}

/** Undefined unless one call of `enableVersioning` says all, in constants. */
export function certainVersionSettings(code: Code): ApiOptions | undefined {
  const call = soleCall(code, "enableVersioning");
  const options = ["prefix", "defaultVersion"].flatMap((key) => optionOf(code.checker, call?.arguments[0], key) ?? []);
  return call && options.every((it) => constantOf(code, it) !== undefined) ? versionSettings(code) : undefined;
}

function versionSettings(code: Code): ApiOptions {
  const call = soleCall(code, "enableVersioning");
  if (!call) return {};
  const option = (key: string): ts.Expression | undefined => optionOf(code.checker, call.arguments[0], key);
  const kind = option("type");
  if (kind && !(ts.isPropertyAccessExpression(kind) && kind.name.text === "URI")) return { versioning: false };
  const [prefix, versions] = [option("prefix"), option("defaultVersion")].map((it) => it && constantOf(code, it));
  const [defaultVersion] = [versions].flat();
  return {
    versioning: {
      ...((prefix === false || typeof prefix === "string") && { prefix: prefix || "" }),
      ...(typeof defaultVersion === "string" && { defaultVersion }),
    },
  };
}

/** Of several, that in main.ts. Else undefined, since nothing says which app the controllers belong to. */
function soleCall(code: Code, method: string): ts.CallExpression | undefined {
  const calls = callsOf(code, method);
  const inMain = calls.filter((call) => posix.parse(call.getSourceFile().fileName).name === "main");
  return [calls, inMain].find(({ length }) => length === 1)?.[0];
}

function callsOf(code: Code, method: string): ts.CallExpression[] {
  const files = code.program.getSourceFiles().filter((it) => code.isOwnFile(it) && maySetUpApp(it.fileName, it.text));
  return files.flatMap((file) => nodesIn(file, ts.isCallExpression)).filter((call) => calledName(call) === method);
}
