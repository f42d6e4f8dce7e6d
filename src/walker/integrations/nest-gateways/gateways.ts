import { ts } from "ts-morph";
import { channelNameOf } from "../../channels/declared";
import { serverFiles } from "../../channels/server-files";
import { packageOfImport } from "../../compiler/packages";
import { importsOf } from "../../compiler/program";
import { statementsOf } from "../../compiler/symbols";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import type { FixedName } from "../../source/names";
import { sourceOf } from "../../values/expressions";
import { findUse, useReaderFor, type Use } from "../shared/decorators";

export const { decoratorsOf, useOf } = useReaderFor(["@nestjs/websockets", "@nestjs/microservices", "socket.io", "ws"]);

export interface Gateway extends FixedName {
  node: ts.ClassDeclaration;
  /** The class, and then those that it extends. */
  classes: ts.ClassDeclaration[];
  /** Its `@WebSocketGateway()`, which may be inherited. */
  use: Use;
}

const GATEWAY = new Question<Gateway | undefined>();
const GATEWAYS = new Question<Gateway[]>();

/** A class that only lends its handlers to gateways counts too, so that it never becomes a data type. */
export function isGatewayClass(code: Code, node: ts.ClassDeclaration): boolean {
  const isHandler = (member: ts.Node): boolean =>
    findUse(decoratorsOf(code.checker, member), "SubscribeMessage") !== undefined;
  return gatewayOf(code, node) !== undefined || node.members.some(isHandler);
}

export function gatewayOf(code: Code, node: ts.ClassDeclaration): Gateway | undefined {
  return code.memo.remember(node, GATEWAY, () => {
    const classes = withParents(code.checker, node);
    const uses = classes.flatMap((it) => decoratorsOf(code.checker, it));
    const use = findUse(uses, "WebSocketGateway");
    return use && { ...channelNameOf(code, node), node, classes, use };
  });
}

/** Every gateway of the server, exported or not. */
export function allGateways(code: Code): Gateway[] {
  return code.memo.remember(code.program, GATEWAYS, () =>
    serverFiles(code)
      .flatMap(statementsOf)
      .filter(ts.isClassDeclaration)
      .flatMap((node) => gatewayOf(code, node) ?? []),
  );
}

export function importsPackage(file: ts.SourceFile, name: string): boolean {
  return importsOf(file).some((specifier) => packageOfImport(specifier) === name);
}

function withParents(checker: ts.TypeChecker, node: ts.ClassDeclaration): ts.ClassDeclaration[] {
  const classes = new Set([node]);
  for (const { heritageClauses } of classes) {
    const written = heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
    const parent = written && sourceOf(checker, written.expression);
    if (parent && ts.isClassDeclaration(parent)) classes.add(parent);
  }
  return [...classes];
}
