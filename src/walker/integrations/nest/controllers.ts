import { ts } from "ts-morph";
import type { HttpMethod } from "../../../model/api";
import type { Dialect, DraftRoute, Handler } from "../../routes/handlers";
import { envelopeOf, joinPath, parsePath, withGlobalPrefix } from "../../routes/paths";
import { constantOf } from "../../routes/signatures";
import type { Walk } from "../../types/walk";
import { decoratorsOf, findUse, isOptionSet, optionOf, passedOn, useOf, type Use } from "../shared/decorators";
import { constantIn, sourceOf } from "../../source/expressions";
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
  return (
    findUse(decoratorsOf(checker, node), "Injectable", "Module", "Catch", "WebSocketGateway", "Resolver") !== undefined
  );
}

export function controllerDialect(walk: Walk, node: ts.NamedDeclaration): Dialect | undefined {
  const { checker } = walk;
  const use = findUse(decoratorsOf(checker, node), "Controller");
  if (!use) {
    if (!walk.options.all) walk.report("notAController", { name: node.name?.getText() ?? "default" }, node);
    return undefined;
  }
  const [argument] = use.args;
  const type = argument && checker.getTypeAtLocation(argument);
  const isOptions = type !== undefined && (type.flags & ts.TypeFlags.Object) !== 0 && !checker.isArrayLikeType(type);
  const option = (key: string): ts.Expression | undefined => {
    const written = isOptions ? optionOf(checker, argument, key) : undefined;
    return written && passedOn(checker, written, use.wrapper);
  };
  const own = firstText(walk, use, isOptions ? option("path") : argument, "controller's path");
  if (own === undefined) return undefined;
  const prefix = joinPath(modulePathOf(walk, node), own);
  const controller = { use, prefix, version: option("version") };
  return { prefix, routeOf: (handler) => routeOf(walk, controller, handler) };
}

function routeOf(walk: Walk, controller: Controller, handler: Handler): DraftRoute | undefined {
  const uses = decoratorsOf(walk.checker, handler.node);
  const verb = findUse(uses, ...VERBS);
  if (!verb) {
    const other = findUse(uses, ...OTHER_VERBS);
    const reason = `@${other?.known} has no call in a REST client`;
    if (other) walk.report("routeLeftOut", { name: handler.name, reason }, handler.node);
    return undefined;
  }
  const ownPath = firstText(walk, verb, verb.args[0], "route's path");
  const ownVersion = findUse(uses, "Version");
  const version = versionOf(walk, ownVersion ?? controller.use, ownVersion?.args[0] ?? controller.version);
  if (ownPath === undefined || version === undefined) return undefined;

  const { versioning } = walk.options.api ?? {};
  const segment = versioning && version !== NEUTRAL ? (versioning.prefix ?? "v") + version : "";
  const written = joinPath(controller.prefix, ownPath);
  const path = parsePath(withGlobalPrefix(walk.options.api, written, segment));
  const method = verb.known!.toUpperCase() as HttpMethod;
  return {
    method,
    path,
    parameters: nestParameters(walk, handler, uses, path),
    reply: method === "HEAD" ? { kind: "none" } : nestReply(walk, handler, uses, envelopeOf(walk.options.api, written)),
    ...(!versioning && { hiddenVersion: version }),
    ...operationDocs(walk, uses),
  };
}

function versionOf(walk: Walk, use: Use, written: ts.Expression | undefined): string | undefined {
  const { versioning } = walk.options.api ?? {};
  if (!written) return (versioning && versioning.defaultVersion) || NEUTRAL;
  const list = sourceOf(walk.checker, written);
  const first = (ts.isArrayLiteralExpression(list) && list.elements[0]) || written;
  if (useOf(walk.checker, first).known === "VERSION_NEUTRAL") return NEUTRAL;
  if (versioning === undefined) walk.report("versionIgnored", {}, first);
  return firstText(walk, use, first, "route's version");
}

/** NestJS takes one text or a list of alternatives. The first stays put when another is added. */
function firstText(walk: Walk, use: Use, written: ts.Expression | undefined, what: string): string | undefined {
  if (!written) return "";
  const value = constantIn(walk, use, (ts.isArrayLiteralExpression(written) && written.elements[0]) || written);
  const first: unknown = Array.isArray(value) ? (value[0] ?? "") : value;
  if (typeof first === "string") return first;
  walk.report("routeNotConstant", { what }, written);
  return undefined;
}

function operationDocs(walk: Walk, uses: Use[]): Pick<DraftRoute, "docs" | "deprecated"> {
  const options = findUse(uses, "ApiOperation")?.args[0];
  const docs = ["summary", "description"]
    .map((key) => optionOf(walk.checker, options, key))
    .map((written) => written && constantOf(walk, written))
    .filter((text) => typeof text === "string")
    .join("\n\n");
  return { ...(docs !== "" && { docs }), ...(isOptionSet(walk.checker, options, "deprecated") && { deprecated: "" }) };
}
