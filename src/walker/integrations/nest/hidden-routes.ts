import { ts } from "ts-morph";
import { isTestFile } from "../../compiler/candidates";
import type { Reporter } from "../../source/problems";
import { nodesIn } from "../../values/functions";
import { findUse } from "../shared/decorators";
import { decoratorsOf } from "./decorators";
import { lineageOfDeclaration, type Lineage } from "./lineage";

/* Warns of the routes that a server may have, and whose methods cannot be reached. */

/** A parent from a package has only typings, which show no decorators. `@Crud()` of a package adds routes as it runs. */
export function checkParents(reporter: Reporter, node: ts.ClassDeclaration, { lostParent }: Lineage): void {
  const crud = decoratorsOf(reporter.checker, node).find(({ names, factory }) => names.includes("Crud") && !factory);
  const source = lostParent?.node ?? crud?.node;
  if (!source) return;
  const written = ts.isCallExpression(source) ? `${source.expression.getText()}()` : source.getText();
  reporter.problems.report("routesOutOfSight", { name: node.name?.text ?? "default", source: written }, source);
}

/** A count by syntax alone: a module may list a controller that a function makes, as in `controllers: [CrudOf(Pet)]`. */
export function reportUnseenControllers(reporter: Reporter, seen: readonly ts.ClassDeclaration[]): void {
  const lineages = seen.flatMap((node) => lineageOfDeclaration(reporter, node).classes);
  const reached = new Set<ts.Node>(lineages.map(({ value }) => value.node));
  const files = reporter.filesWith(mayMakeController).filter(({ fileName }) => !isTestFile(fileName));
  for (const node of files.flatMap((file) => nodesIn(file, ts.isClassLike))) {
    if (reached.has(node) || !ts.findAncestor(node, ts.isFunctionLike) || reporter.annotations.of(node).ignored)
      continue;
    if (findUse(decoratorsOf(reporter.checker, node), "Controller"))
      reporter.problems.report("controllerUnseen", {}, node);
  }
}

/** Its decorator does not start a line, as it does at the top of a file. */
function mayMakeController(text: string): boolean {
  return /[ \t{;]@Controller\(/.test(text);
}
