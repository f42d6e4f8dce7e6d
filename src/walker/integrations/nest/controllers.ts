import { ts } from "ts-morph";
import type { HttpMethod } from "../../../model/api";
import type { Dialect, Handler } from "../../routes/handlers";
import { apiOfMethods } from "../../routes/methods";
import { envelopeOf, joinPath, parsePath, withGlobalPrefix } from "../../routes/paths";
import type { DraftApi, DraftRoute } from "../../seam/draft-api";
import type { Reader } from "../../seam/reader";
import type { Code } from "../../source/code";
import type { Reporter } from "../../source/problems";
import { constantOf, sourceOf } from "../../values/expressions";
import { constantIn, isOptionSet, optionOf } from "../shared/arguments";
import { findUse, passedOn, type Use } from "../shared/decorators";
import { decoratorsOf, useOf } from "./decorators";
import { nestParameters } from "./parameters";
import { nestReply } from "./replies";
import { modulePathOf } from "./router";

const VERBS = ["Get", "Post", "Put", "Patch", "Delete", "Head", "Options"];
const OTHER_VERBS = [
  ...["All", "Sse", "RequestMapping", "Search", "QueryMethod"],
  ...["Propfind", "Proppatch", "Mkcol", "Copy", "Move", "Lock", "Unlock"],
];
const NEUTRAL = "";

interface Controller {
  use: Use;
  prefix: string;
  version?: ts.Expression;
}

/** A class that only lends its routes to controllers counts too, so that it never becomes a data type. */
export function isController(checker: ts.TypeChecker, node: ts.Node): boolean {
  if (!ts.isClassDeclaration(node)) return false;
  const hasVerb = (member: ts.Node): boolean =>
    ts.isMethodDeclaration(member) && findUse(decoratorsOf(checker, member), ...VERBS) !== undefined;
  return findUse(decoratorsOf(checker, node), "Controller") !== undefined || node.members.some(hasVerb);
}

/** Services and modules are never data, so `--all` passes over them. */
export function isProvider(checker: ts.TypeChecker, node: ts.Node): boolean {
  return findUse(decoratorsOf(checker, node), "Injectable", "Module", "Catch", "Resolver") !== undefined;
}

export function controllerApi(reader: Reader, node: ts.ClassDeclaration): DraftApi | undefined {
  const dialect = controllerDialect(reader, node);
  const api = dialect && apiOfMethods(reader, node, dialect);
  return api && { ...api, mayBeUnmounted: true };
}

function controllerDialect(reader: Reader, node: ts.NamedDeclaration): Dialect | undefined {
  const { checker } = reader;
  const use = findUse(decoratorsOf(checker, node), "Controller");
  if (!use) {
    if (!reader.options.all)
      reader.problems.report("notAController", { name: node.name?.getText() ?? "default" }, node);
    return undefined;
  }
  const [argument] = use.args;
  const type = argument && checker.getTypeAtLocation(argument);
  const isOptions = type !== undefined && (type.flags & ts.TypeFlags.Object) !== 0 && !checker.isArrayLikeType(type);
  const option = (key: string): ts.Expression | undefined => {
    const written = isOptions ? optionOf(checker, argument, key) : undefined;
    return written && passedOn(checker, written, use.wrapper);
  };
  const own = firstText(reader, use, isOptions ? option("path") : argument, "controller's path");
  if (own === undefined) return undefined;
  const prefix = joinPath(modulePathOf(reader, node), own);
  const controller = { use, prefix, version: option("version") };
  return { prefix, routeOf: (handler) => routeOf(reader, controller, handler) };
}

function routeOf(reader: Reader, controller: Controller, handler: Handler): DraftRoute | undefined {
  const uses = decoratorsOf(reader.checker, handler.node);
  const verb = findUse(uses, ...VERBS);
  if (!verb) {
    const other = findUse(uses, ...OTHER_VERBS);
    const reason = `@${other?.known} has no call in a REST client`;
    if (other) reader.problems.report("routeLeftOut", { name: handler.name, reason }, handler.node);
    return undefined;
  }
  const ownPath = firstText(reader, verb, verb.args[0], "route's path");
  const ownVersion = findUse(uses, "Version");
  const version = versionOf(reader, ownVersion ?? controller.use, ownVersion?.args[0] ?? controller.version);
  if (ownPath === undefined || version === undefined) return undefined;

  const { versioning } = reader.options.api ?? {};
  const segment = versioning && version !== NEUTRAL ? (versioning.prefix ?? "v") + version : "";
  const written = joinPath(controller.prefix, ownPath);
  const path = parsePath(withGlobalPrefix(reader.options.api, written, segment));
  const method = verb.known!.toUpperCase() as HttpMethod;
  return {
    method,
    path,
    parameters: nestParameters(reader, handler, uses, path),
    reply:
      method === "HEAD" ? { kind: "none" } : nestReply(reader, handler, uses, envelopeOf(reader.options.api, written)),
    ...(!versioning && { hiddenVersion: version }),
    ...operationDocs(reader, uses),
  };
}

function versionOf(reporter: Reporter, use: Use, written: ts.Expression | undefined): string | undefined {
  const { versioning } = reporter.options.api ?? {};
  if (!written) return (versioning && versioning.defaultVersion) || NEUTRAL;
  const list = sourceOf(reporter.checker, written);
  const first = (ts.isArrayLiteralExpression(list) && list.elements[0]) || written;
  if (useOf(reporter.checker, first).known === "VERSION_NEUTRAL") return NEUTRAL;
  if (versioning === undefined) reporter.problems.report("versionIgnored", {}, first);
  return firstText(reporter, use, first, "route's version");
}

/** NestJS takes one text or a list of alternatives. The first stays put when another is added. */
function firstText(reporter: Reporter, use: Use, written: ts.Expression | undefined, what: string): string | undefined {
  if (!written) return "";
  const value = constantIn(reporter, use, (ts.isArrayLiteralExpression(written) && written.elements[0]) || written);
  const first: unknown = Array.isArray(value) ? (value[0] ?? "") : value;
  if (typeof first === "string") return first;
  reporter.problems.report("routeNotConstant", { what }, written);
  return undefined;
}

function operationDocs(code: Code, uses: Use[]): Pick<DraftRoute, "docs" | "deprecated"> {
  const options = findUse(uses, "ApiOperation")?.args[0];
  const docs = ["summary", "description"]
    .map((key) => optionOf(code.checker, options, key))
    .map((written) => written && constantOf(code, written))
    .filter((text) => typeof text === "string")
    .join("\n\n");
  return { ...(docs !== "" && { docs }), ...(isOptionSet(code.checker, options, "deprecated") && { deprecated: "" }) };
}
