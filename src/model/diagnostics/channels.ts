import { error, type Placed, warning } from "./entry";

const DECLARE_IT = 'Declare it in an event map, and name that under "channels" in the config';

/** EC31xx: reading socket channels. */
export const channelProblems = {
  badChannel: error("EC3100", ({ name, reason }: { name: string; reason: string }) => ({
    message: `The channel "${name}" cannot be exported: ${reason}.`,
    fix: 'Give it one protocol, a plain path such as /lobby, and the types "toServer" and "toClient".',
  })),
  eventNameUnknown: warning("EC3101", ({ channel, at }: Placed & { channel: string }) => ({
    subject: at,
    message: `The name of this event cannot be worked out without running the code, so the client of "${channel}" lacks it.`,
    fix: `${DECLARE_IT}; or build the name from constants; or mark the method with @csIgnore.`,
  })),
  eventPayloadUnknown: warning("EC3102", ({ event, reason }: { event: string; reason: string }) => ({
    subject: event,
    message: `The client has raw JSON for the event "${event}", because ${reason}.`,
    fix: `${DECLARE_IT}; or write its type out.`,
  })),
  eventsUnnamed: warning("EC3103", ({ channel, direction }: { channel: string; direction: string }) => ({
    subject: `${channel}.${direction}`,
    message: `"${direction}" of "${channel}" allows events that it does not name, and the client lacks those.`,
    fix: 'Give each event a member of its own, such as "chat:say": (text: string) => void.',
  })),
  notAnEventMap: error("EC3104", ({ channel, direction }: { channel: string; direction: string }) => ({
    message: `"${direction}" of "${channel}" is no event map.`,
    fix: "For socket.io, name an object type with one function for each event. A union of messages needs the protocol websocket.",
  })),
  notAGateway: warning("EC3105", ({ name }: { name: string }) => ({
    subject: name,
    message: `"${name}" handles socket events, but has no @WebSocketGateway() that says where it listens.`,
    fix: "Put @WebSocketGateway() on the class, or tag the gateway that extends it.",
  })),
  gatewayAddressUnknown: warning("EC3106", ({ name, what, key }: { name: string; what: string; key: string }) => ({
    subject: `${name}.${key}`,
    message: `The ${what} of the gateway "${name}" cannot be worked out without running the code, so the client goes without it.`,
    fix: `Set "${key}" for "${name}" under "channels" in the config.`,
  })),
  gatewayAdapterUnknown: warning("EC3107", ({ name }: { name: string }) => ({
    subject: name,
    message: `The gateway "${name}" uses the types of "ws", so its client speaks to @nestjs/platform-ws and not to socket.io.`,
    fix: 'Set "gatewayAdapter" under "api" in the config to "ws" or "socket.io".',
  })),
  eventWithoutGateway: warning("EC3108", ({ event }: { event: string }) => ({
    subject: event,
    message: `Nothing shows through which gateway the event "${event}" is sent, so no client has it.`,
    fix: `${DECLARE_IT}; or mark the method with @csIgnore.`,
  })),
  gatewayWithoutEvents: warning("EC3109", ({ name }: { name: string }) => ({
    subject: name,
    message: `No event of the gateway "${name}" was found, so its client can only connect.`,
    fix: 'Declare its events in event maps, and name those under "channels" in the config; or mark it with @csIgnore.',
  })),
  badChannelType: error("EC3110", ({ setting, reason }: { setting: string; reason: string }) => ({
    message: `"${setting}" in the config cannot be read: ${reason}.`,
    fix: 'Name a type that the inputs declare or import. "path/to/file.ts#Name" reads the name as that file does.',
  })),
  channelWithoutProtocol: error("EC3111", ({ key }: { key: string }) => ({
    message: `"${key}" under "channels" in the config has no "protocol", and no exported gateway has that name.`,
    fix: 'Set "protocol" to "websocket" or "socket.io". For a NestJS gateway, tag its class or name it under "types".',
  })),
  handlerNameUnknown: warning("EC3112", ({ method, at }: Placed & { method: string }) => ({
    subject: at,
    message: `The event that "${method}" handles cannot be worked out without running the code, so the client lacks it.`,
    fix: `Build its name from constants. Or declare it in an event map, name that under "channels" in the config, and mark the method with @csIgnore.`,
  })),
  answerMayRepeat: warning("EC3114", ({ name, event }: { name: string; event: string }) => ({
    subject: event,
    message: `The Observable that answers "${event}" may give further values, and @nestjs/platform-ws does not say whose they are. So the next call like it needs a new link, or fails.`,
    fix: `If it gives one value, list the event in "answersOnce" for "${name}" under "channels" in the config, or end it with take(1). Otherwise send its values as { event, data }.`,
  })),
  answerIntercepted: warning("EC3115", ({ event, interceptor }: { event: string; interceptor: string }) => ({
    subject: event,
    message: `The client reads what the handler of "${event}" returns, but "${interceptor}" may send something else.`,
    fix: `${DECLARE_IT}, with a callback that takes what is really sent.`,
  })),
  gatewaysShareAddress: warning("EC3113", ({ name, other }: { name: string; other: string }) => ({
    subject: name,
    message: `The gateways "${other}" and "${name}" listen at one address, but each client opens its own connection, with its own rooms.`,
    fix: `For one client, give both the same @csName, or "csName" under "overrides". To keep two, put "${name}": {} under "channels" in the config.`,
  })),
};
