import { ts } from "ts-morph";
import type { HttpMethod } from "../../../model/api";
import { isTestFile, maySubclass } from "../../compiler/candidates";
import { hasModifier, statementsOf } from "../../compiler/symbols";
import type { Dialect, Handler } from "../../http/handlers";
import { apiOfMethods } from "../../http/methods";
import type { DraftAddress, DraftApi, DraftRoute } from "../../seam/draft-api";
import type { Reader } from "../../seam/reader";
import type { Code } from "../../source/code";
import type { Reporter } from "../../source/problems";
import { constantOf } from "../../values/expressions";
import { isOptionSet, optionOf } from "../shared/arguments";
import { findUse, type Use } from "../shared/decorators";
import { controllerOf, routePathsOf, type Controller, type RoutePaths } from "./addresses";
import { decoratorsOf, mentionedBy } from "./decorators";
import { EnvelopeCheck } from "./envelopes";
import { interceptorsIn } from "./interceptors";
import { nestParameters } from "./parameters";
import { nestReply } from "./replies";
import { checkStartUp } from "./start-up";
import { checkRequestReads } from "./unread-requests";
import { takesOnlyForms } from "./uploads";

const VERBS = ["Get", "Post", "Put", "Patch", "Delete", "Head", "Options"];
const OTHER_VERBS = [
  ...["All", "Sse", "RequestMapping", "Search", "QueryMethod"],
  ...["Propfind", "Proppatch", "Mkcol", "Copy", "Move", "Lock", "Unlock"],
];

/** A class that only lends its routes to controllers counts too, so that it never becomes a data type. */
export function isController(node: ts.Node, code: Code): boolean {
  if (!ts.isClassDeclaration(node)) return false;
  const hasVerb = (member: ts.Node): boolean => ts.isMethodDeclaration(member) && mayApply(code, member, VERBS);
  return mayApply(code, node, ["Controller"]) || node.members.some(hasVerb);
}

function mayApply(code: Code, node: ts.Node, known: string[]): boolean {
  const uses = decoratorsOf(code.checker, node);
  return findUse([...uses, ...uses.flatMap((use) => mentionedBy(code, use))], ...known) !== undefined;
}

/** Services and modules are never data, so `--all` passes over them. */
export function isProvider(checker: ts.TypeChecker, node: ts.Node): boolean {
  return findUse(decoratorsOf(checker, node), "Injectable", "Module", "Catch", "Resolver") !== undefined;
}

export function mayUseFastify(path: string, text: string): boolean {
  return text.includes("FastifyAdapter") && !isTestFile(path);
}

export function controllerApis(reader: Reader, nodes: readonly ts.ClassDeclaration[]): DraftApi[] {
  const envelopes = new EnvelopeCheck(reader);
  const files = reader.program.getSourceFiles().filter(reader.isOwnFile);
  const matching = files.some((it) => mayUseFastify(it.fileName, it.text)) ? "mostSpecific" : "firstDeclared";
  const apis = nodes.flatMap((node): DraftApi[] => {
    const dialect = controllerDialect(reader, node, envelopes);
    const api = dialect && apiOfMethods(reader, node, dialect);
    return api ? [{ ...api, matching, mayBeUnmounted: true }] : [];
  });
  envelopes.finish();
  checkStartUp(reader);
  return apis;
}

function controllerDialect(reader: Reader, node: ts.ClassDeclaration, envelopes: EnvelopeCheck): Dialect | undefined {
  const classUses = decoratorsOf(reader.checker, node);
  const use = findUse(classUses, "Controller");
  if (!use && reader.annotations.of(node).setting("path") === undefined) return void reportUnknownPath(reader, node);
  const controller = controllerOf(reader, node, use);
  if (!controller) return undefined;
  return {
    prefix: controller.prefixes[0]!,
    addressOf: (handler) => addressOf(reader, controller, handler),
    routeOf: (handler) => {
      const address = addressOf(reader, controller, handler);
      return address && routeOf(reader, handler, { address, classUses, envelopes });
    },
  };
}

function reportUnknownPath(reporter: Reporter, node: ts.ClassDeclaration): void {
  const name = node.name?.text ?? "default";
  if (!reporter.options.all) return reporter.problems.report("notAController", { name }, node);
  const isOnlyParent = hasModifier(node, ts.ModifierFlags.Abstract) || isExtended(reporter, node);
  if (!isOnlyParent || mayApply(reporter, node, ["Controller"]))
    reporter.problems.report("controllerLeftOut", { name }, node);
}

function isExtended({ checker, filesWith }: Code, node: ts.ClassDeclaration): boolean {
  const classes = filesWith(maySubclass).flatMap(statementsOf).filter(ts.isClassDeclaration);
  const parents = classes.flatMap((it) => checker.getTypeAtLocation(it).getBaseTypes() ?? []);
  return parents.some((parent) => parent.getSymbol()?.valueDeclaration === node);
}

type Address = DraftAddress & RoutePaths;

function addressOf(reporter: Reporter, controller: Controller, handler: Handler): Address | undefined {
  const { name, node, annotation } = handler;
  const uses = decoratorsOf(reporter.checker, node);
  const verb = findUse(uses, ...VERBS);
  if (verb) {
    const paths = routePathsOf(reporter, controller, { verb, uses, configuredPath: annotation.setting("path") });
    return paths && { ...paths, method: verb.known!.toUpperCase() as HttpMethod };
  }
  const other = findUse(uses, ...OTHER_VERBS);
  const reason = other ? `@${other.known} has no call in a REST client` : "its own decorator picks the verb as it runs";
  if (other || mayApply(reporter, node, [...VERBS, ...OTHER_VERBS]))
    reporter.problems.report("routeLeftOut", { name, reason }, node);
  return undefined;
}

interface Surroundings {
  address: Address;
  classUses: Use[];
  envelopes: EnvelopeCheck;
}

function routeOf(reader: Reader, handler: Handler, { address, classUses, envelopes }: Surroundings): DraftRoute {
  const { written, ...route } = address;
  const uses = decoratorsOf(reader.checker, handler.node);
  const interceptors = interceptorsIn(reader, [...classUses, ...uses]);
  const parameters = nestParameters(reader, handler, { uses, classUses, path: route.path });
  checkRequestReads(reader, handler, { method: route.method, parameters }, interceptors);
  const replying = { uses, classUses, path: written, interceptors, envelopes };
  const hasBodyOnly = parameters.some(({ place }) => place === "body") && parameters.every((it) => it.place !== "file");
  return {
    ...route,
    parameters,
    reply: route.method === "HEAD" ? { kind: "none" } : nestReply(reader, handler, replying),
    ...(hasBodyOnly && takesOnlyForms(reader, uses) && { form: true }),
    ...operationDocs(reader, uses),
  };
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
