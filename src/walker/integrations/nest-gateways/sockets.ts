import { ts } from "ts-morph";
import { eventMapsAt, type EventMaps, type SocketHost } from "../../channels/sockets";
import type { Code } from "../../source/code";
import { findUse } from "../shared/decorators";
import { decoratorsOf, useOf, type Gateway } from "./gateways";

const LIFECYCLE_METHODS = ["afterInit", "handleConnection", "handleDisconnect"];

export const NEST: SocketHost = {
  givesSocket: isGivenByNest,
  exportedNameOf: (checker, name) => useOf(checker, name).known,
};

/** Those of the gateway's fields and of its methods' parameters. */
export function eventMapsOf({ checker }: Code, { classes }: Gateway): EventMaps[] {
  const members = classes.flatMap((it) => [...it.members]);
  const holders = members.flatMap((member): readonly (ts.PropertyDeclaration | ts.ParameterDeclaration)[] => {
    if (ts.isPropertyDeclaration(member)) return [member];
    return ts.isMethodDeclaration(member) ? member.parameters : [];
  });
  return holders.flatMap(({ type }) => (type ? [eventMapsAt(checker, NEST, type)] : []));
}

function isGivenByNest(checker: ts.TypeChecker, node: ts.Declaration): boolean {
  if (findUse(decoratorsOf(checker, node), "WebSocketServer", "ConnectedSocket")) return true;
  return ts.isParameter(node) && isClientParameter(checker, node);
}

function isClientParameter(checker: ts.TypeChecker, parameter: ts.ParameterDeclaration): boolean {
  const method = parameter.parent;
  if (!ts.isMethodDeclaration(method) || method.parameters[0] !== parameter || ts.getDecorators(parameter))
    return false;
  const isHandler = findUse(decoratorsOf(checker, method), "SubscribeMessage") !== undefined;
  return isHandler || LIFECYCLE_METHODS.includes(method.name.getText());
}
