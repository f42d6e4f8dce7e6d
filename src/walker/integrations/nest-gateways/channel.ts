import { ts } from "ts-morph";
import { formatPath } from "../../../model/api";
import type { EventChannel } from "../../../model/channel";
import { entryFor } from "../../channels/configured";
import { hasModifier } from "../../compiler/symbols";
import type { Reader } from "../../seam/reader";
import { documentationOf } from "../../source/documentation";
import { qualifiedName } from "../../source/names";
import type { Reporter } from "../../source/problems";
import { addressOf, type Address } from "./address";
import { emittedEvents, receivedEvents } from "./directions";
import { allGateways, gatewayOf, type Gateway } from "./gateways";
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
  return { id, name, namespace, ...documentationOf(reader, node), ...address, gateway: true, toServer, toClient };
}
