import { ts } from "ts-morph";
import { chainOf } from "../../channels/sockets";
import { specifierOf } from "../../compiler/program";
import { contains } from "../../compiler/symbols";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import { constantOf } from "../../values/expressions";
import { calledName } from "../../values/functions";
import { namespaceOf, withSlash } from "./address";
import { allGateways, type Gateway } from "./gateways";

const FILES_USED = new Question<Set<ts.SourceFile>>();

/**
 * The gateways whose clients a call on a socket reaches. `calls` is that call, and then the calls that lead to it.
 * Undefined when nothing shows which they are.
 */
export function gatewaysBehind(code: Code, calls: readonly ts.Node[]): Gateway[] | undefined {
  const gateways = allGateways(code);
  const chain = ts.isCallExpression(calls[0]!) ? chainOf(calls[0].expression) : [];
  const namespace = namespaceIn(code, chain);
  if (namespace !== undefined) return gateways.filter((gateway) => namespaceOf(code, gateway) === namespace);

  const reached = chain.filter(({ kind }) => kind !== ts.SyntaxKind.ThisKeyword);
  const holders = reached.map((link) => code.checker.getTypeAtLocation(link).getSymbol()?.valueDeclaration);
  const tests: ((gateway: Gateway) => boolean)[] = [
    // `this.chatGateway.server.emit(...)`
    ({ node }) => holders.includes(node),
    // A wrapper in a parent class serves whichever heir calls it.
    (gateway) => calls.every((call) => isInside(gateway, call)),
    ...calls.map((call) => (gateway: Gateway) => isInside(gateway, call)),
    ...calls.toReversed().map((call) => (gateway: Gateway) => filesUsedBy(code, gateway).has(call.getSourceFile())),
  ];
  const found = tests.map((test) => gateways.filter(test)).find((list) => list.length > 0);
  const namespaces = new Set(gateways.map((gateway) => namespaceOf(code, gateway)));
  return found ?? (namespaces.size === 1 ? gateways : undefined);
}

function isInside({ classes }: Gateway, node: ts.Node): boolean {
  return classes.some((it) => contains(it, node));
}

/** `server.of("/chat")` */
function namespaceIn(code: Code, chain: readonly ts.Expression[]): string | undefined {
  const written = chain.filter(ts.isCallExpression).find((call) => calledName(call) === "of")?.arguments[0];
  const value = written && constantOf(code, written);
  return typeof value === "string" ? withSlash(value) : undefined;
}

/** What the gateway's file imports, directly or not, short of other gateways. */
function filesUsedBy(code: Code, gateway: Gateway): Set<ts.SourceFile> {
  return code.memo.remember(gateway, FILES_USED, () => {
    const gatewayFiles = new Set(allGateways(code).map(({ node }) => node.getSourceFile()));
    const files = new Set(gateway.classes.map((it) => it.getSourceFile()));
    for (const file of files) {
      const specifiers = file.statements.flatMap((statement) => specifierOf(statement) ?? []);
      const modules = specifiers.flatMap((it) => code.checker.getSymbolAtLocation(it)?.valueDeclaration ?? []);
      for (const module of modules.filter(ts.isSourceFile)) {
        if (code.isOwnFile(module) && !gatewayFiles.has(module)) files.add(module);
      }
    }
    return files;
  });
}
