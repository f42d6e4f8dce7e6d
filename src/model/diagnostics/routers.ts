import { type Placed, warning } from "./entry";

/** A route as it is served, and its key under `overrides`. */
export interface RouteDetails {
  route: string;
  key: string;
}

function override(key: string, setting: string, value: string): string {
  return `put { "${key}": { "${setting}": ${value} } } under "overrides" in the config`;
}

/** No override reaches a router that no variable holds. `key` then only says where it is. */
export interface RouterKey {
  key: string;
  isUnnamed?: true;
}

function pathOverride({ key, isUnnamed }: RouterKey, path: string): string {
  const value = JSON.stringify(path);
  if (isUnnamed !== true) return override(key, "path", value);
  return `move the router or plugin into "const yourRouter" and ${override("yourRouter", "path", value)}`;
}

function quoted(keys: string[]): string {
  return keys.map((key) => `"${key}"`).join(", ");
}

/** EC3040 to EC3069: Express, Fastify, Hono and Firebase. */
export const routerProblems = {
  replyUntyped: warning("EC3040", ({ route, key, result }: RouteDetails & { result: string }) => ({
    subject: route,
    message: `The reply of ${route} is untyped, so the client returns ${result}.`,
    fix: `Write "as YourType" after the value that is sent, or ${override(key, "reply", '"YourType"')}. verify --fix learns it from real traffic.`,
  })),
  replyPartlyUntyped: warning("EC3041", ({ route, key, keys }: RouteDetails & { keys: string[] }) => ({
    subject: route,
    message: `The reply of ${route} is untyped at ${quoted(keys)}, where the client has raw JSON.`,
    fix: `Write "as YourType" after each such value, or ${override(key, "reply", '"YourType"')}.`,
  })),
  requestUntyped: warning("EC3042", ({ route, key, part, read }: RouteDetails & { part: string; read: string }) => ({
    subject: route,
    message: `The ${part} of ${route} is untyped, so the client takes any keys.`,
    fix: `Write "${read} as YourType", or ${override(key, part, '"YourType"')}.`,
  })),
  requestKeysOnly: warning(
    "EC3043",
    ({ route, key, part, read, keys }: RouteDetails & { part: string; read: string; keys: string[] }) => ({
      subject: route,
      message: `The ${part} of ${route} is untyped, so the client offers the keys that the server reads: ${quoted(keys)}.`,
      fix: `Write "${read} as YourType", or ${override(key, part, '"YourType"')}.`,
    }),
  ),
  pathUnknown: warning("EC3044", ({ what, key, isUnnamed }: RouterKey & { what: string }) => ({
    subject: key,
    message: `${what} is left out of the client, because its path is no constant.`,
    fix: `Build the path from literals and constants, or ${pathOverride({ key, isUnnamed }, "/the/path")}.`,
  })),
  pathAssumed: warning("EC3045", ({ path, key, isUnnamed }: RouterKey & { path: string }) => ({
    subject: key,
    message: `The path is no constant, so the client uses its default, ${path}.`,
    fix: `To confirm or change it, ${pathOverride({ key, isUnnamed }, path)}.`,
  })),
  mountUnknown: warning("EC3046", ({ name, key, isUnnamed }: RouterKey & { name: string }) => ({
    subject: key,
    message: `No app is seen to mount "${name}", so its paths may lack a prefix.`,
    fix: `Add the file that mounts it to the inputs, or ${pathOverride({ key, isUnnamed }, "/")}.`,
  })),
  routeUnserved: warning("EC3047", ({ route, key, reason }: RouteDetails & { reason: string }) => ({
    subject: route,
    message: `${route} is left out of the client, because ${reason}.`,
    fix: `If the game needs it, describe it in a contract. Otherwise ${override(key, "csIgnore", "true")}.`,
  })),
  routeUntraced: warning("EC3048", ({ what, at }: Placed & { what: string }) => ({
    subject: at,
    message: `${what} is left out of the client, because the way from an app to it cannot be followed.`,
    fix: "Tag the router or function that holds it with @ExportCSharp, or mark it with @csIgnore.",
  })),
  replyRewritten: warning("EC3049", ({ route, key, hook }: RouteDetails & { hook: string }) => ({
    subject: route,
    message: `A ${hook} changes the reply of ${route}, so the client's type may not be what is sent.`,
    fix: `Set "envelope" under "api" in the config, to false if the JSON keeps its type, or ${override(key, "reply", '"YourType"')}.`,
  })),
  uploadFieldAssumed: warning("EC3050", ({ route, field }: { route: string; field: string }) => ({
    subject: route,
    message: `Nothing names the form field of the upload to ${route}, so the client sends it as "${field}".`,
    fix: "Name it, as multer's single(name) does, or describe the route in a contract.",
  })),
  callableLosesValue: warning("EC3051", ({ route, key, keys }: RouteDetails & { keys: string[] }) => ({
    subject: route,
    message: `A callable function sends only an object's own fields, so the Date, Map, Set or Timestamp at ${quoted(keys)} of ${route} is raw JSON in the client.`,
    fix: `Return a string or a number there, or ${override(key, "reply", '"YourType"')}.`,
  })),
  routerEmpty: warning("EC3052", ({ name }: { name: string }) => ({
    subject: name,
    message: `No route is seen to be added to "${name}", so it gets no client.`,
    fix: "Add the files that give it its routes to the inputs, or remove the tag.",
  })),
  jsonNotParsed: warning("EC3053", ({ route }: { route: string }) => ({
    subject: route,
    message: `The client sends JSON to ${route}, but the server is only seen to parse URL-encoded forms.`,
    fix: "Add express.json() before the route.",
  })),
  routeInDoubt: warning(
    "EC3054",
    ({ route, key, parts, reasons, open }: RouteDetails & { parts: string[]; reasons: string[]; open: string[] }) => {
      const setting = parts.includes("reply") ? "reply" : open[0]!;
      const names = open.map((it) => `"${it}"`).join(" and ");
      const more = parts.includes("request")
        ? ` For the request, set ${names} to a type, or to "never" if there is none.`
        : "";
      return {
        subject: route,
        message: `The client may be wrong about the ${parts.join(" and the ")} of ${route}, because ${reasons.join(", and ")}.`,
        fix: `To state the type, ${override(key, setting, '"YourType"')}.${more}`,
      };
    },
  ),
  routesInDoubt: warning("EC3055", ({ owner, reason }: { owner: string; reason: string }) => ({
    subject: owner,
    message: `The client of "${owner}" may lack routes or arguments, because ${reason}.`,
    fix: "Write its routes as plain calls in TypeScript files that are among the inputs, or describe them in a contract and accept this warning.",
  })),
  replyEndless: warning("EC3056", ({ route, key }: RouteDetails) => ({
    subject: route,
    message: `${route} sends a stream that may never end, and its method waits for the end.`,
    fix: `Read it with code of your own, and ${override(key, "csIgnore", "true")}.`,
  })),
  prefixVaries: warning(
    "EC3057",
    ({ cause, prefixes, key, isUnnamed }: RouterKey & { cause: string; prefixes: string[] }) => ({
      subject: key,
      message: `Whether "${key}" is served under ${prefixes.join(" or ")} depends on ${cause}. The client uses ${prefixes[0]}.`,
      fix: `To confirm or change it, ${pathOverride({ key, isUnnamed }, prefixes[0]!)}.`,
    }),
  ),
  keysBesideEnvelope: warning("EC3058", ({ route, key, keys }: RouteDetails & { keys: string[] }) => ({
    subject: route,
    message: `${route} sends ${quoted(keys)} beside the key of its envelope, where the client does not read.`,
    fix: `To get the whole reply, ${override(key, "envelope", "false")}.`,
  })),
  routePhantom: warning("EC3059", ({ route, key }: RouteDetails) => ({
    subject: route,
    message: `${route} has a method, but the condition that the server adds it under never holds.`,
    fix: `Set "edition" to 2, or ${override(key, "csIgnore", "true")}.`,
  })),
  routeGuessed: warning(
    "EC3060",
    ({ route, key, reason, place }: RouteDetails & { reason: string; place: string }) => ({
      subject: route,
      message: `${route} has a method, but the server may not have that route, because ${reason} at ${place}.`,
      fix: `If it has, accept this warning. Otherwise ${override(key, "csIgnore", "true")}.`,
    }),
  ),
};
