import { formatPath, type ApiDeclaration, type Route, type RouteParameter } from "../../model/api";
import { diagnose } from "../../model/diagnostics";
import { withoutNull } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import { annotationsOf } from "../annotations";
import type { Context } from "../context";
import { assignNames, escaped, freeName, identifierFrom, isIdentifier, pascalCase } from "../identifiers";
import { docLines } from "../literals";
import type { Scope } from "../scope";
import { COLLECTIONS, nullForm, optionalName, orNull, typeName, widened } from "../types";
import { isConstant, valueOf } from "../values";
import type { MethodData } from "./data";

export const TOKEN = "cancellationToken";

/** A route as a C# method, whichever file it is written in. */
export interface Signature {
  route: Route;
  /** Without `Async`. */
  stem: string;
  /** Required ones first. */
  args: Argument[];
  /** Set on the overload that has no documented-only arguments: the method that has them. */
  shortFor?: Signature;
}

export interface Argument {
  parameter: RouteParameter;
  /** Without an `@`. */
  name: string;
  /** What the C# parameter holds, inside the `Optional` when `absence` is "wrapped". */
  type: TypeRef;
  /** How a caller leaves it out. */
  absence: "never" | "constant" | "null" | "wrapped";
}

export function signaturesOf({ name: client, routes }: ApiDeclaration, context: Context): Signature[] {
  const requests = routes.map(({ name, rename, location }) => {
    if (rename !== undefined && !isIdentifier(rename)) {
      context.diagnostics.push(diagnose("badName", { name: rename, what: "method name" }, location));
    }
    const wanted = (rename ?? pascalCase(name)).replace(/(?<=.)Async$/, "");
    return { source: name, wanted, chosen: rename !== undefined };
  });
  const stems = assignNames(requests, () => false);
  return routes.flatMap((route, index) => {
    const stem = stems[index]!;
    if (stem !== requests[index]!.wanted) {
      const details = {
        subject: `${client}.${route.name}`,
        name: route.name,
        renamed: `${stem}Async`,
        reason: "another route has its name there",
      };
      context.diagnostics.push(diagnose("renamed", details, route.location));
    }
    return withShortOverload({ route, stem, args: argumentsOf(route, context) });
  });
}

/** Optional arguments that only the documentation names must not displace the token in a call that passes it by position. */
function withShortOverload(full: Signature): Signature[] {
  const documented = full.args.filter(({ parameter }) => parameter.documentedOnly);
  if (documented.length === 0 || documented.some(({ absence }) => absence === "never")) return [full];
  return [{ ...full, args: full.args.filter((it) => !documented.includes(it)), shortFor: full }, full];
}

function argumentsOf({ parameters }: Route, context: Context): Argument[] {
  const taken = new Set([TOKEN]);
  const args = parameters.map((parameter): Argument => {
    const name = freeName(identifierFrom(parameter.name), pascalCase(parameter.place), (it) => taken.has(it));
    taken.add(name);
    const type = widened(parameter.type);
    if (!parameter.optional) return { parameter, name, type, absence: "never" };
    if (parameter.default && isConstant(parameter.default, type, context))
      return { parameter, name, type, absence: "constant" };
    // Only JSON can tell null from absent.
    const keepsNull = parameter.place === "body" && parameter.key !== undefined && type.kind === "nullable";
    return keepsNull
      ? { parameter, name, type, absence: "wrapped" }
      : { parameter, name, type: orNull(type), absence: "null" };
  });
  return [...args.filter(({ absence }) => absence === "never"), ...args.filter(({ absence }) => absence !== "never")];
}

export function methodOf({ route, stem, args, shortFor }: Signature, scope: Scope): MethodData {
  const task = scope.framework("System.Threading.Tasks", "Task", true);
  const { reply } = route;
  const result =
    reply.kind === "value" ? typeName(reply.type, scope) : reply.kind === "file" && scope.support("ApiFile");
  const token = `${scope.framework("System.Threading", "CancellationToken", true)} ${TOKEN}`;
  // With defaults on both overloads, a call that leaves the token out would fit both.
  const declarations = shortFor
    ? [...args.map((argument) => declarationOf(argument, scope)), token]
    : [...args.map((argument) => declarationOf(argument, scope) + defaultOf(argument, scope)), `${token} = default`];
  return {
    ...annotationsOf(route, scope),
    name: `${stem}Async`,
    returnType: result ? `${task}<${result}>` : task,
    parameters: declarations.join(", "),
    arguments: [...args.map(({ name }) => escaped(name)), TOKEN].join(", "),
    parameterDocs: args.flatMap(({ name, parameter: { docs } }) =>
      docs ? [{ name, text: docLines(docs).join(" ") }] : [],
    ),
    routeText: docLines(`${route.method} ${formatPath(route.path)}`).join(" "),
    route,
  };
}

function declarationOf({ parameter, name, type, absence }: Argument, scope: Scope): string {
  const spelt =
    parameter.place === "file" ? fileType(type, scope) : (absence === "wrapped" ? optionalName : typeName)(type, scope);
  return `${spelt} ${escaped(name)}`;
}

function defaultOf({ parameter, type, absence }: Argument, scope: Scope): string {
  if (absence === "never") return "";
  if (absence === "constant") return ` = ${valueOf(parameter.default!, type, scope)}`;
  return ` = ${absence === "null" && holdsNull(type, scope.context) ? "null" : "default"}`;
}

/** False for a `Maybe`, which has a null of its own. */
export function holdsNull(type: TypeRef, context: Context): boolean {
  return nullForm(withoutNull(type), context) !== "Maybe";
}

function fileType(type: TypeRef, scope: Scope): string {
  const file = scope.support("ApiFile");
  const held =
    withoutNull(type).kind === "list" ? `${scope.framework(COLLECTIONS, "IEnumerable", true)}<${file}>` : file;
  return type.kind === "nullable" ? `${held}?` : held;
}
