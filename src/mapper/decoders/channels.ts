import type { Channel, ChannelEvent, EventChannel } from "../../model/channel";
import type { ChannelCheck } from "./declarations";
import { claimName, fields, literal, propertyName, toIdentifier } from "./source-text";
import { decoderText, elementsText, typeText, type Names } from "./spelling";

/** One check for what each channel sends to the server. */
export function channelChecks(channels: readonly Channel[], names: Names): ChannelCheck[] {
  const taken = new Set<string>();
  return channels.flatMap((channel): ChannelCheck[] => {
    const written = [...channel.namespace, channel.name].join("_");
    const stem = claimName(toIdentifier(written.charAt(0).toUpperCase() + written.slice(1)), taken);
    if (channel.protocol !== "websocket") return [eventsCheck(channel, stem, names)];
    if (!channel.toServer) return [];
    const { type } = channel.toServer;
    return [
      {
        name: `parse${stem}Message`,
        type: `wire.MessageParser<${typeText(type, names)}>`,
        builder: "message",
        expression: decoderText(type, names),
      },
    ];
  });
}

function eventsCheck(channel: EventChannel, stem: string, names: Names): ChannelCheck {
  const events = channel.toServer.map((event) => eventText(event, channel, names));
  if (channel.protocol === "socket.io") {
    return { name: `check${stem}Events`, type: "wire.EventCheck", builder: "events", events };
  }
  const payloads = channel.toServer.map((event) => `${propertyName(event.name)}: ${payloadType(event, names)}`);
  const type = `wire.PayloadCheck<{ ${payloads.join("; ")} }>`;
  return { name: `check${stem}Payload`, type, builder: "payloads", events };
}

function eventText(event: ChannelEvent, { gateway }: EventChannel, names: Names): string {
  const { acknowledgement } = event;
  // A gateway does without a callback, and passes over one that it has no use for.
  const isOptional = gateway || acknowledgement?.optional;
  return fields({
    name: literal(event.name),
    arguments: elementsText(event.arguments, names),
    callback: isOptional ? '"optional"' : acknowledgement && '"required"',
    gateway: gateway && "true",
  })!;
}

function payloadType({ arguments: [payload] }: ChannelEvent, names: Names): string {
  if (!payload) return "undefined";
  return typeText(payload.type, names) + (payload.arity === "required" ? "" : " | undefined");
}
