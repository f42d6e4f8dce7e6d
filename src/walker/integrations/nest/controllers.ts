import { ts } from "ts-morph";
import { formatPath, type HttpMethod, type Reply } from "../../../model/api";
import { hasErrors } from "../../../model/diagnostics";
import { isTestFile, maySubclass } from "../../compiler/candidates";
import { hasModifier, statementsOf } from "../../compiler/symbols";
import type { Dialect, Handler } from "../../http/handlers";
import { apiOfMethods } from "../../http/methods";
import { overriddenRouteOf } from "../../http/signatures";
import type { Subject } from "../../http/subject";
import type { DraftAddress, DraftApi, DraftRoute } from "../../seam/draft-api";
import type { Reader } from "../../seam/reader";
import type { Code } from "../../source/code";
import { commentOf } from "../../source/comments";
import type { Reporter } from "../../source/problems";
import { constantOf, sourceOf } from "../../values/expressions";
import { functionOf } from "../../values/functions";
import { isOptionSet, optionOf } from "../shared/arguments";
import { findUse, type Use } from "../shared/decorators";
import { reportAdapterRoutes } from "./adapter-routes";
import { controllerOf, routePathsOf, type Controller, type RoutePaths } from "./addresses";
import { decoratorsOf, mentionedBy } from "./decorators";
import { routeKeyOf } from "./envelope-settings";
import { EnvelopeCheck } from "./envelopes";
import { checkParents, reportUnseenControllers } from "./hidden-routes";
import { hiddenHandlersOf, isMadeByFunction, lineageOfDeclaration, type Lineage } from "./lineage";
import { nestParameters } from "./parameters";
import { nestReply } from "./replies";
import { reportServings, serve, type Serving } from "./serving";
import { checkStartUp } from "./start-up";
import { withReadValues } from "./unread-requests";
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
  if (mayApply(code, node, ["Controller"]) || node.members.some(hasVerb)) return true;
  return madeParentsOf(code, node).some((parent) => parent.members.some(hasVerb));
}

/** The classes that functions of the user's own have made for it to extend. */
function madeParentsOf(code: Code, node: ts.ClassDeclaration): ts.ClassLikeDeclaration[] {
  const written = node.heritageClauses?.[0]?.types[0]?.expression;
  const making = written && sourceOf(code.checker, written);
  if (!making || !ts.isCallExpression(making) || !functionOf(code.checker, making.expression)) return [];
  return lineageOfDeclaration(code, node)
    .classes.filter(isMadeByFunction)
    .map(({ value }) => value.node);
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
  const checks: Checks = { envelopes: new EnvelopeCheck(reader), served: new Map() };
  const files = reader.program.getSourceFiles().filter(reader.isOwnFile);
  const matching = files.some((it) => mayUseFastify(it.fileName, it.text)) ? "mostSpecific" : "firstDeclared";
  const apis = nodes.flatMap((node): DraftApi[] => {
    const dialect = controllerDialect(reader, node, checks);
    const api = dialect && apiOfMethods(reader, node, dialect);
    return api ? [{ ...api, matching, mayBeUnmounted: true }] : [];
  });
  checks.envelopes.finish();
  reportServings(reader, checks.served);
  if (reader.options.all) reportUnseenControllers(reader, nodes);
  if (nodes.length > 0) reportAdapterRoutes(reader);
  checkStartUp(reader);
  return apis;
}

function controllerDialect(reader: Reader, node: ts.ClassDeclaration, checks: Checks): Dialect | undefined {
  const classUses = decoratorsOf(reader.checker, node);
  const inherited = madeParentsOf(reader, node).flatMap((parent) => decoratorsOf(reader.checker, parent));
  const use = findUse([...classUses, ...inherited], "Controller");
  if (!use && reader.annotations.of(node).setting("path") === undefined) return void reportUnknownPath(reader, node);
  const controller = controllerOf(reader, node, use);
  if (!controller) return undefined;
  const { lineage } = controller;
  checkParents(reader, node, lineage);
  return {
    prefix: controller.prefixes[0]!,
    hiddenHandlers: (name) => hiddenHandlersOf(reader, node, name).filter((it) => hasAddress(reader, controller, it)),
    addressOf: (handler) => addressOf(reader, controller, handler),
    routeOf: (handler) => {
      const address = addressOf(reader, controller, handler);
      return address && routeOf(reader, handler, { ...checks, address, classUses, lineage });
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

function isExtended(code: Code, node: ts.ClassDeclaration): boolean {
  const { checker, filesWith } = code;
  const classes = filesWith(maySubclass).flatMap(statementsOf).filter(ts.isClassDeclaration);
  const parents = classes.flatMap((it) => checker.getTypeAtLocation(it).getBaseTypes() ?? []);
  if (parents.some((parent) => parent.getSymbol()?.valueDeclaration === node)) return true;
  const heirs = classes.filter((it) => it !== node && madeParentsOf(code, it).length > 0);
  return heirs.some((it) => lineageOfDeclaration(code, it).classes.some(({ value }) => value.node === node));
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

/** A hidden route must not stop an export that went without it. */
function hasAddress(reporter: Reporter, controller: Controller, handler: Handler): boolean {
  const [, problems] = reporter.problems.collect(() => addressOf(reporter, controller, handler));
  if (!hasErrors(problems) || handler.annotation.ignored) return true;
  reporter.problems.report("routeLeftOut", { name: handler.name, reason: "its path is no constant" }, handler.node);
  return false;
}

/** What is kept over all controllers, to be judged at the end. */
interface Checks {
  envelopes: EnvelopeCheck;
  served: Map<Subject, Serving>;
}

interface Surroundings extends Checks {
  lineage: Lineage;
  address: Address;
  classUses: Use[];
}

function routeOf(
  reader: Reader,
  handler: Handler,
  { address, classUses, envelopes, served, lineage }: Surroundings,
): DraftRoute {
  const { written, ...route } = address;
  const { method, path } = route;
  const uses = decoratorsOf(reader.checker, handler.node);
  const subject = subjectOf(reader, handler, address);
  const serving = serve(reader, lineage, handler, { controller: handler.owner, verb: method, path: written });
  const declared = nestParameters(reader, handler, { uses, classUses, path, serving });
  const parameters = withReadValues(reader, { handler, subject, method, serving }, declared);
  const replying = { uses, classUses, subject, serving, envelopes };
  const reply: Reply = method === "HEAD" ? { kind: "none" } : nestReply(reader, handler, replying);
  served.set(subject, serving);
  const hasBodyOnly = parameters.some(({ place }) => place === "body") && parameters.every((it) => it.place !== "file");
  return {
    ...route,
    parameters,
    reply,
    ...(hasBodyOnly && takesOnlyForms(reader, uses) && { form: true }),
    ...operationDocs(reader, uses),
  };
}

function subjectOf(code: Code, handler: Handler, { method, path, written }: Address): Subject {
  return {
    ...overriddenRouteOf(code, handler),
    comment: commentOf(handler.node),
    path: written,
    label: `${method} ${formatPath(path)}`,
    overrideKey: routeKeyOf(code, handler),
    reads: { body: "req.body", query: "req.query" },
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
