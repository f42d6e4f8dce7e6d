import { ts } from "ts-morph";
import { formatPath } from "../../../model/api";
import type { EventChannel } from "../../../model/channel";
import { entryFor } from "../../channels/configured";
import { constantNames } from "../../channels/emits";
import { callsNamed } from "../../channels/server-files";
import { declaredName, hasModifier } from "../../compiler/symbols";
import type { Reader } from "../../seam/reader";
import type { Code } from "../../source/code";
import { documentationOf } from "../../source/documentation";
import { qualifiedName } from "../../source/names";
import type { Reporter } from "../../source/problems";
import { sourceOf } from "../../values/expressions";
import { findUse } from "../shared/decorators";
import { addressOf, type Address } from "./address";
import { emittedEvents, receivedEvents } from "./directions";
import { allGateways, decoratorsOf, gatewayOf, type Gateway } from "./gateways";
import { subscriptionsOf } from "./handlers";

/** The gateways of one name and one address. They share a connection, and so a client. */
interface Group {
  gateways: [Gateway, ...Gateway[]];
  address: Address;
}

export function gatewayChannels(reader: Reader, nodes: readonly ts.ClassDeclaration[]): EventChannel[] {
  const groups: Group[] = [];
  for (const gateway of nodes.flatMap((node) => listeningGateway(reader, node) ?? [])) {
    const address = addressOf(reader, gateway);
    const neighbours = groups.filter((group) => textOf(group.address) === textOf(address));
    const namesake = neighbours.find(({ gateways }) => qualifiedName(gateways[0]) === qualifiedName(gateway));
    if (namesake) {
      namesake.gateways.push(gateway);
      continue;
    }
    const other = neighbours[0]?.gateways[0].name;
    if (other !== undefined && !entryFor(reader, gateway))
      reader.problems.report("gatewaysShareAddress", { name: gateway.name, other }, gateway.node);
    groups.push({ gateways: [gateway], address });
  }
  return groups.map((group) => channelOf(reader, group));
}

function textOf({ protocol, port, enginePath, path }: Address): string {
  return JSON.stringify([protocol, port, enginePath, formatPath(path)]);
}

function listeningGateway(reporter: Reporter, node: ts.ClassDeclaration): Gateway | undefined {
  reporter.problems.current = node;
  const gateway = gatewayOf(reporter, node);
  const isExtended = allGateways(reporter).some(({ classes }) => classes.indexOf(node) > 0);
  const isAbstract = hasModifier(node, ts.ModifierFlags.Abstract);
  // Its heirs have its events.
  if (reporter.options.all && isExtended && (isAbstract || !gateway)) return undefined;
  if (!gateway) reporter.problems.report("notAGateway", { name: node.name?.text ?? "default" }, node);
  return gateway;
}

function channelOf(reader: Reader, { gateways, address }: Group): EventChannel {
  const [first] = gateways;
  const { name, namespace, node } = first;
  reader.problems.current = node;
  const subscriptions = gateways.flatMap((gateway) => subscriptionsOf(reader, gateway));
  const source = { channel: first, gateways, protocol: address.protocol, subscriptions };
  const toServer = receivedEvents(reader, source);
  const toClient = emittedEvents(reader, source);
  if (toServer.length + toClient.length === 0) reader.problems.report("gatewayWithoutEvents", { name }, node);
  const id = qualifiedName(first);
  const common = { id, name, namespace, ...documentationOf(reader, node), ...address, toServer, toClient };
  return { ...common, gateway: true, ...(failsUnasked(reader) && { failsUnasked: true }) };
}

/** Whether the server sends `exception` other than from a filter, or from a handler to its own client. */
function failsUnasked(code: Code): boolean {
  const followsMessage = (call: ts.CallExpression): boolean => {
    const method = ts.findAncestor(call, ts.isMethodDeclaration);
    if (!method || declaredName(method) === "catch") return method !== undefined;
    const receiver =
      ts.isPropertyAccessExpression(call.expression) && sourceOf(code.checker, call.expression.expression);
    const isOwnClient = method.parameters.some((parameter) => parameter === receiver);
    return isOwnClient && findUse(decoratorsOf(code.checker, method), "SubscribeMessage") !== undefined;
  };
  return callsNamed(code, "emit").some((call) => {
    const [name] = call.arguments;
    return name && constantNames(code, name)?.includes("exception") && !followsMessage(call);
  });
}
