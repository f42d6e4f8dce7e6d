import type { ApiOptions, Override } from "../options";
import { type DictatedSettings, error, type Placed, warning } from "./entry";

/** EC3xxx: routes and clients. */
export const routeProblems = {
  pathKeyWithoutArgument: error("EC3001", ({ key }: { key: string }) => ({
    message: `The path has the parameter "${key}", but the method has no argument of that name.`,
    fix: `Add the argument "${key}", or correct the path.`,
  })),
  twoBodies: error("EC3002", ({ first, second }: { first: string; second: string }) => ({
    message: `A request has one body, but this route has two: "${first}" and "${second}".`,
    fix: "Join them in one type.",
  })),
  duplicateRoute: error("EC3003", ({ route, other }: { route: string; other: string }) => ({
    message: `${route} is already the route of the method at ${other}.`,
    fix: "Change the verb or the path of one, or leave one out with @csIgnore.",
  })),
  sharedRoute: warning("EC3004", ({ route, other }: { route: string; other: string }) => ({
    subject: route,
    message: `${route} is also the route of the method at ${other}; one server can only answer with one of them.`,
    fix: 'Leave out the one that is not served, with @csIgnore or with "csIgnore" under "overrides" in the config.',
  })),
  badRoute: error("EC3005", ({ reason }: { reason: string }) => ({
    message: `The route cannot be exported: ${reason}.`,
    fix: "Give each method one tag with a plain path, such as @get /players/:id, or leave it out with @csIgnore.",
  })),
  routeNotConstant: error("EC3006", ({ what }: { what: string }) => ({
    message: `The ${what} cannot be worked out without running the code.`,
    fix: 'Build it from literals and constants, give its "path" under "overrides" in the config, or leave it out with @csIgnore.',
  })),
  routeLeftOut: warning("EC3007", ({ name, reason, at }: Placed & { name: string; reason: string }) => ({
    subject: at,
    message: `"${name}" is left out of the client, because ${reason}.`,
    fix: "Give it a verb of its own if the game needs it, or mark it with @csIgnore.",
  })),
  badParameter: error("EC3008", ({ name, reason }: { name: string; reason: string }) => ({
    message: `The parameter "${name}" cannot be sent: ${reason}.`,
    fix: "Paths and headers take strings, numbers, booleans, enums and dates; anything else belongs in the body.",
  })),
  parameterNotInPath: warning("EC3009", ({ key, path, at }: Placed & { key: string; path: string }) => ({
    subject: at,
    message: `The path ${path} has no parameter "${key}", so the client does not send it.`,
    fix: "Correct the name, or add it to the path.",
  })),
  bodyNotSent: warning("EC3010", ({ method, at }: Placed & { method: string }) => ({
    subject: at,
    message: `This ${method} route has a body, which browsers (and so WebGL builds) and many proxies do not send.`,
    fix: "Move the values to the query, or use POST.",
  })),
  versionIgnored: warning("EC3011", ({ api, at }: Placed & { api?: ApiOptions }) => ({
    subject: at,
    settings: api && { api },
    message: "The route has a version, but the config does not say how the server uses it, so the path has none.",
    fix: 'Set "versioning" under "api" in the config: {} for URI versioning, or false when the path holds no version.',
  })),
  replyUnknown: warning("EC3012", ({ name, at }: Placed & { name: string }) => ({
    subject: at,
    message: `"${name}" writes its reply through @Res(), so its type is not known and the client returns the raw bytes.`,
    fix: 'Declare it as Response<T>, or name the route\'s "reply" under "overrides" in the config.',
  })),
  fileFieldUnknown: warning("EC3013", ({ key, at }: Placed & { key: string }) => ({
    subject: at,
    message: `No FileInterceptor on the route names the form field of the upload, so the client sends it as "${key}".`,
    fix: "Put @UseInterceptors(FileInterceptor(name)) on the route, or name the parameter after the field.",
  })),
  notAController: error("EC3014", ({ name }: { name: string }) => ({
    message: `"${name}" has routes, but no @Controller() of NestJS's own that gives their path.`,
    fix: 'Tag the controller that extends it, or give it a "path" under "overrides" in the config.',
  })),
  inferredTypeUnknown: warning("EC3015", ({ name, at }: Placed & { name: string }) => ({
    subject: at,
    message: `The type of "${name}" is inferred from code that cannot be resolved, so it is exported as raw JSON.`,
    fix: "Install the project's dependencies and generate its generated code, or write the type out.",
  })),
  modulePathUnknown: warning("EC3016", ({ at }: Placed) => ({
    subject: at,
    message:
      "What RouterModule registers here cannot be worked out without running the code, so paths may lack its prefix.",
    fix: "Build its routes, and the controllers of their modules, from literals and constants.",
  })),
  badRouteOverride: error("EC3017", ({ key, text, problem }: { key: string; text: string; problem: string }) => ({
    message: `The route's "${key}" under "overrides" is "${text}", but ${problem}.`,
    fix: 'Write a TypeScript type, such as "Hero", "Page<Hero> | null", "{ gold: number }" or "void".',
  })),
  startUpIgnored: warning("EC3024", ({ api, isConstant }: { api: ApiOptions; isConstant: boolean }) => ({
    subject: api.versioning === undefined ? "globalPrefix" : "versioning",
    settings: isConstant ? { api } : undefined,
    message: "This changes the path of every route, and the config does not say so.",
    fix: `Add "api": ${JSON.stringify(api)} to the config. If the client's base URL holds that part, set "globalPrefix": "" or "versioning": false.`,
  })),
  replyWrapped: warning(
    "EC3018",
    ({ name, envelope, settings, at }: Placed & { name: string; envelope: string[]; settings?: DictatedSettings }) => ({
      subject: at,
      settings,
      message: `The interceptor ${name} wraps the reply, so the client would look for the value in the wrong place.`,
      fix: `Set "envelope": ${JSON.stringify(envelope.length === 1 ? envelope[0] : envelope)} under "api" in the config, or on the controller or route under "overrides".`,
    }),
  ),
  replyChanged: warning("EC3019", ({ name, at }: Placed & { name: string }) => ({
    subject: at,
    message: `The interceptor ${name} changes the reply, so the client's type may not be what is sent.`,
    fix: 'Name the "reply" or the "envelope" of its routes under "overrides". If the JSON keeps its type, give the interceptor "csIgnore" there.',
  })),
  envelopeMissing: warning(
    "EC3020",
    ({ name, maker, key, envelope }: { name: string; maker: string; key: string; envelope: Override["envelope"] }) => ({
      subject: key,
      settings: { overrides: { [key]: { envelope } } },
      message: `"${name}" goes without the interceptor ${maker}, which makes the envelope that the client looks for.`,
      fix: `Give the route "envelope": ${JSON.stringify(envelope)} under "overrides" in the config.`,
    }),
  ),
  requestUnread: warning(
    "EC3021",
    ({ reader, place, keys, at }: Placed & { reader: string; place: string; keys: string[] }) => ({
      subject: at,
      message: `${reader} reads ${keys.length > 0 ? `${keys.map((key) => `"${key}"`).join(", ")} from ` : ""}the ${place}, which the client has no argument for.`,
      fix: 'Edition 2 has an argument for each key that is named here. Else map a decorator under "api.parameterDecorators" in the config, or name the "query" or "body" of the routes under "overrides".',
    }),
  ),
  transformChangesType: warning("EC3022", ({ name, at }: Placed & { name: string }) => ({
    subject: at,
    message: `A @Transform changes the type of "${name}", so the JSON may not have the declared one.`,
    fix: 'Give the member the "csType" of what is sent, or JToken, under "overrides" in the config.',
  })),
  controllerLeftOut: warning("EC3023", ({ name }: { name: string }) => ({
    subject: name,
    message: `The routes of "${name}" are left out, because no @Controller() of NestJS's own is seen to give their path.`,
    fix: `Give it a "path", or "csIgnore", under "overrides" in the config: { "${name}": { "path": "/heroes" } }.`,
  })),
};
