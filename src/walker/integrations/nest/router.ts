import { ts } from "ts-morph";
import { isTestFile } from "../../compiler/candidates";
import { joinPath } from "../../http/paths";
import { Question } from "../../source/memo";
import type { Reporter } from "../../source/problems";
import { constantOf, itemsOf, sourceOf } from "../../values/expressions";
import { nodesIn } from "../../values/functions";
import { useOf } from "./decorators";

const MAX_DEPTH = 32;

const MODULE_PATHS = new Question<Map<ts.Node, string>>();

/** Whether a file may give modules their paths. Angular has a RouterModule too. */
export function mayRegisterRoutes(path: string, text: string): boolean {
  return text.includes("RouterModule") && text.includes("@nestjs/core") && !isTestFile(path);
}

/** The path that `RouterModule.register` puts before a controller's own. */
export function modulePathOf(reporter: Reporter, controller: ts.Node): string {
  return reporter.memo.remember(reporter.program, MODULE_PATHS, () => modulePaths(reporter)).get(controller) ?? "";
}

function modulePaths(reporter: Reporter): Map<ts.Node, string> {
  const { checker } = reporter;
  const paths = new Map<ts.Node, string>();
  const unknown = (node: ts.Node): void => reporter.problems.report("modulePathUnknown", {}, node);

  const mount = (module: ts.Node, path: string): void => {
    if (!ts.isClassDeclaration(module)) return unknown(module);
    // In @Module(), or in what a static method such as forRoot() returns.
    const lists = nodesIn(module, isProperty).filter(({ name }) => name.getText() === "controllers");
    for (const item of lists.flatMap((list) => itemsOf(checker, list))) {
      if (ts.isClassDeclaration(item)) paths.set(item, path);
      else unknown(item);
    }
  };
  const visit = (route: ts.Node, above: string, depth: number): void => {
    if (!ts.isObjectLiteralExpression(route)) return mount(route, above);
    const member = (key: string): ts.ObjectLiteralElementLike | undefined =>
      route.properties.find(({ name }) => name?.getText() === key);
    const [written, module, children] = [member("path"), member("module"), member("children")];
    const own = written && isProperty(written) && constantOf(reporter, valueIn(written));
    if (typeof own !== "string" || depth > MAX_DEPTH) return unknown(written ?? route);
    const path = joinPath(above, own);
    if (module) mount(sourceOf(checker, module), path);
    if (children) for (const child of itemsOf(checker, children)) visit(child, path, depth + 1);
  };

  for (const file of reporter.program.getSourceFiles()) {
    if (!reporter.isOwnFile(file) || !mayRegisterRoutes(file.fileName, file.text)) continue;
    for (const { expression: callee, arguments: args } of nodesIn(file, ts.isCallExpression)) {
      const isRegister = ts.isPropertyAccessExpression(callee) && callee.name.text === "register";
      if (!isRegister || !args[0] || useOf(checker, callee.expression).known !== "RouterModule") continue;
      for (const route of itemsOf(checker, args[0])) visit(route, "", 0);
    }
  }
  return paths;
}

type Property = ts.PropertyAssignment | ts.ShorthandPropertyAssignment;

function isProperty(node: ts.Node): node is Property {
  return ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node);
}

function valueIn(property: Property): ts.Expression {
  return ts.isPropertyAssignment(property) ? property.initializer : property.name;
}
