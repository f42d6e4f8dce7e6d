import { ts } from "ts-morph";
import type { PathPart } from "../../../model/api";
import { joinPath, parsePath, withGlobalPrefix } from "../../http/paths";
import type { Reporter } from "../../source/problems";
import { overrideKeyOfMember } from "../../source/subjects";
import { sourceOf } from "../../values/expressions";
import { constantIn, optionOf } from "../shared/arguments";
import { findUse, passedOn, type Use } from "../shared/decorators";
import { useOf } from "./decorators";
import { lineageOfDeclaration, textIn, type Lineage } from "./lineage";
import { modulePathOf } from "./router";
import { certainVersionSettings } from "./start-up";

/* NestJS takes a list wherever it takes a path or a version. The client uses the first, which stays when one is added. */

const NEUTRAL = "";

export interface Controller {
  prefixes: string[];
  version?: Written;
  lineage: Lineage;
}

/** An argument of a decorator. */
interface Written {
  use: Use;
  value: ts.Expression;
}

export interface RoutePaths {
  path: PathPart[];
  otherPaths: PathPart[][];
  /** Without the global prefix and the version. */
  written: string;
  hiddenVersion?: string;
}

/** `use` is its `@Controller`. Undefined when its path is not known. */
export function controllerOf(
  reporter: Reporter,
  node: ts.ClassDeclaration,
  use: Use | undefined,
): Controller | undefined {
  const { checker } = reporter;
  const lineage = lineageOfDeclaration(reporter, node);
  const [argument] = use?.args ?? [];
  const type = argument && checker.getTypeAtLocation(argument);
  const isOptions = type !== undefined && (type.flags & ts.TypeFlags.Object) !== 0 && !checker.isArrayLikeType(type);
  const option = (key: string): Written | undefined => {
    const written = isOptions ? optionOf(checker, argument, key) : undefined;
    return writtenIn(use, written && passedOn(checker, written, use?.wrapper));
  };
  const version = option("version");
  const configured = reporter.annotations.of(node).setting("path");
  if (configured !== undefined) return { prefixes: [joinPath(configured)], version, lineage };
  const own = textsOf(reporter, isOptions ? option("path") : writtenIn(use, argument), "controller's path", lineage);
  return own && { prefixes: own.map((it) => joinPath(modulePathOf(reporter, node), it)), version, lineage };
}

export function routePathsOf(
  reporter: Reporter,
  controller: Controller,
  route: { verb: Use; uses: readonly Use[]; configuredPath?: string },
): RoutePaths | undefined {
  const { verb, uses, configuredPath } = route;
  const own =
    configuredPath === undefined
      ? textsOf(reporter, writtenIn(verb, verb.args[0]), "route's path", controller.lineage)
      : [configuredPath];
  const ownVersion = findUse(uses, "Version");
  const versions = versionsOf(reporter, writtenIn(ownVersion, ownVersion?.args[0]) ?? controller.version);
  if (!own || !versions) return undefined;

  const { api } = reporter.options;
  const { versioning } = api ?? {};
  const segments = versions.map((it) => (versioning && it !== NEUTRAL ? (versioning.prefix ?? "v") + it : ""));
  const written = controller.prefixes.flatMap((prefix) => own.map((it) => joinPath(prefix, it)));
  const whole = new Set(segments.flatMap((segment) => written.map((it) => withGlobalPrefix(api, it, segment))));
  const [path, ...otherPaths] = [...whole].map(parsePath);
  return { path: path!, otherPaths, written: written[0]!, ...(!versioning && { hiddenVersion: versions[0] }) };
}

function writtenIn(use: Use | undefined, value: ts.Expression | undefined): Written | undefined {
  return use && value && { use, value };
}

function versionsOf(reporter: Reporter, written: Written | undefined): string[] | undefined {
  const { versioning } = reporter.options.api ?? {};
  if (!written) return [(versioning && versioning.defaultVersion) || NEUTRAL];
  const isNeutral = (value: ts.Expression): boolean => useOf(reporter.checker, value).known === "VERSION_NEUTRAL";
  const list = sourceOf(reporter.checker, written.value);
  const [first = written.value, ...others] = ts.isArrayLiteralExpression(list) ? list.elements : [];
  if (versioning === undefined && !isNeutral(first))
    reporter.problems.report("versionIgnored", { api: certainVersionSettings(reporter) }, first);
  const own = isNeutral(first) ? [NEUTRAL] : textsOf(reporter, { ...written, value: first }, "route's version");
  const more = others.map((value) => (isNeutral(value) ? NEUTRAL : constantIn(reporter, written.use, value)));
  return own && [...own, ...more.filter((it) => typeof it === "string")];
}

/** Never empty. Only the first must be a constant. */
function textsOf(
  reporter: Reporter,
  written: Written | undefined,
  what: string,
  lineage?: Lineage,
): string[] | undefined {
  if (!written) return [""];
  const { use, value } = written;
  const items = ts.isArrayLiteralExpression(value) ? value.elements : [value];
  const texts: unknown[] = items.flatMap(
    (item) => constantIn(reporter, use, item) ?? (lineage && textIn(reporter, lineage, item)),
  );
  if (texts.length === 0) return [""];
  if (typeof texts[0] === "string") return texts.filter((it) => typeof it === "string");
  reportNotConstant(reporter, written, what);
  return undefined;
}

/** Under `servers` nobody asked for a route by name, so one whose path is not known does not stop the others. */
function reportNotConstant(reporter: Reporter, { use, value }: Written, what: string): void {
  const outermost = (inner: Use): Use => (inner.wrapper ? outermost(inner.wrapper) : inner);
  const decorated = ts.findAncestor(outermost(use).node, ts.isDecorator)?.parent;
  if (!reporter.options.servers || !decorated || !what.endsWith("path"))
    return reporter.problems.report("routeNotConstant", { what }, value);
  const key = overrideKeyOfMember(reporter, decorated);
  reporter.problems.report(
    "pathUnknown",
    { what: ts.isClassLike(decorated) ? "This controller" : "This route", key },
    value,
  );
}
