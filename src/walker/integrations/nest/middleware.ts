import { ts } from "ts-morph";
import { isTestFile } from "../../compiler/candidates";
import { declaredName, statementsOf } from "../../compiler/symbols";
import { callClosure } from "../../flow/calls";
import { memberOf, newObject, setMember } from "../../flow/members";
import { valueOfDeclaration } from "../../flow/names";
import { flattened, method, textOf, type Value } from "../../flow/values";
import { lastNameOf } from "../../http/server";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import { instanceOfClass } from "./enhancers";
import { nestFlowOf } from "./flow";

/* The middleware that modules apply: `consumer.apply(Locale).exclude("health").forRoutes(ShopController)`. */

interface Application {
  middleware: Value[];
  routes: Value[];
  excluded: Value[];
}

export interface ServedRoute {
  controller: ts.Node;
  verb: string;
  /** Without the global prefix. */
  path: string;
}

const APPLICATIONS = new Question<Application[]>();

export function mayApplyMiddleware(path: string, text: string): boolean {
  return text.includes(".forRoutes(") && !isTestFile(path);
}

export function middlewareOf(code: Code, route: ServedRoute): Value[] {
  const applications = code.memo.remember(code.program, APPLICATIONS, () => applicationsOf(code));
  const applies = ({ routes, excluded }: Application): boolean =>
    routes.some((it) => covers(code, it, route, false) ?? true) &&
    !excluded.some((it) => covers(code, it, route, true));
  return applications.filter(applies).flatMap(({ middleware }) => middleware);
}

function applicationsOf(code: Code): Application[] {
  const flow = nestFlowOf(code);
  const applications: Application[] = [];
  const apply = method(({ args }) => {
    const application: Application = { middleware: args, routes: [], excluded: [] };
    applications.push(application);
    const get = (key: string | undefined): Value =>
      method((call) => {
        application[key === "exclude" ? "excluded" : "routes"].push(...flattened(call.args));
        return key === "exclude" ? proxy : consumer;
      });
    const proxy: Value = { kind: "tracked", subject: application, get };
    return proxy;
  });
  const consumer = newObject(flow);
  setMember(flow, consumer, "apply", apply);

  const files = code.program
    .getSourceFiles()
    .filter((it) => code.isOwnFile(it) && mayApplyMiddleware(it.fileName, it.text));
  for (const node of files.flatMap(statementsOf).filter(ts.isClassDeclaration)) {
    const hasConfigure = node.members.some((it) => declaredName(it) === "configure");
    const module = hasConfigure ? valueOfDeclaration(flow, node) : undefined;
    if (module?.kind !== "class") continue;
    const callee = memberOf(flow, instanceOfClass(code, module), "configure");
    if (callee.kind === "function") callClosure(flow, callee, [consumer]);
  }
  return applications;
}

/** Undefined when `given` is not known. An excluded path does not cover those below it. */
function covers(code: Code, given: Value, route: ServedRoute, isExact: boolean): boolean | undefined {
  if (given.kind === "class") return given.node === route.controller;
  const member = (key: string): Value => memberOf(nestFlowOf(code), given, key);
  const verb = given.kind === "object" ? member("method") : undefined;
  if (verb?.kind === "library" && !["ALL", route.verb].includes(lastNameOf(verb))) return false;
  const pattern = textOf(given.kind === "object" ? member("path") : given);
  if (pattern === undefined) return undefined;

  const [wanted = [], actual = []] = [pattern, route.path].map((path) => path.split("/").filter(Boolean));
  const wildcard = wanted.findIndex((segment) => /[*({]/.test(segment));
  const fixed = wildcard < 0 ? wanted : wanted.slice(0, wildcard);
  if (isExact && wildcard < 0 && actual.length !== wanted.length) return false;
  return fixed.every(
    (segment, index) => segment === actual[index] || (segment.startsWith(":") && index < actual.length),
  );
}
