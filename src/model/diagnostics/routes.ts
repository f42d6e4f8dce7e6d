import { error, warning } from "./entry";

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
    message: `${route} is also the route of the method at ${other}; one server can only answer with one of them.`,
    fix: 'Leave out the one that is not served, with @csIgnore or with "csIgnore" under "overrides" in the config.',
  })),
  badRoute: error("EC3005", ({ reason }: { reason: string }) => ({
    message: `The route cannot be exported: ${reason}.`,
    fix: "Give each method one tag with a plain path, such as @get /players/:id, or leave it out with @csIgnore.",
  })),
  routeNotConstant: error("EC3006", ({ what }: { what: string }) => ({
    message: `The ${what} cannot be worked out without running the code.`,
    fix: "Build it from literals and constants, or leave the route out with @csIgnore.",
  })),
  routeLeftOut: warning("EC3007", ({ name, reason }: { name: string; reason: string }) => ({
    message: `"${name}" is left out of the client, because ${reason}.`,
    fix: "Give it a verb of its own if the game needs it, or mark it with @csIgnore.",
  })),
  badParameter: error("EC3008", ({ name, reason }: { name: string; reason: string }) => ({
    message: `The parameter "${name}" cannot be sent: ${reason}.`,
    fix: "Paths and headers take strings, numbers, booleans, enums and dates; anything else belongs in the body.",
  })),
  parameterNotInPath: warning("EC3009", ({ key, path }: { key: string; path: string }) => ({
    message: `The path ${path} has no parameter "${key}", so the client does not send it.`,
    fix: "Correct the name, or add it to the path.",
  })),
  bodyNotSent: warning("EC3010", ({ method }: { method: string }) => ({
    message: `This ${method} route has a body, which browsers (and so WebGL builds) and many proxies do not send.`,
    fix: "Move the values to the query, or use POST.",
  })),
  versionIgnored: warning("EC3011", () => ({
    message: "The route has a version, but the config does not say how the server uses it, so the path has none.",
    fix: 'Set "versioning" under "api" in the config: {} for URI versioning, or false when the path holds no version.',
  })),
  replyUnknown: warning("EC3012", ({ name }: { name: string }) => ({
    message: `"${name}" writes its reply through @Res(), so its type is not known and the client returns the raw bytes.`,
    fix: "Declare the type with @ApiOkResponse({ type }), or return the value and use @Res({ passthrough: true }).",
  })),
  fileFieldUnknown: warning("EC3013", ({ key }: { key: string }) => ({
    message: `No FileInterceptor on the route names the form field of the upload, so the client sends it as "${key}".`,
    fix: "Put @UseInterceptors(FileInterceptor(name)) on the route, or name the parameter after the field.",
  })),
  notAController: error("EC3014", ({ name }: { name: string }) => ({
    message: `"${name}" has routes, but no @Controller() of NestJS's own that gives their path.`,
    fix: "Put @Controller(path) on the class itself, or tag the controller that extends it.",
  })),
  inferredTypeUnknown: warning("EC3015", ({ name }: { name: string }) => ({
    message: `The type of "${name}" is inferred from code that cannot be resolved, so it is exported as raw JSON.`,
    fix: "Install the project's dependencies and generate its generated code, or write the type out.",
  })),
  modulePathUnknown: warning("EC3016", () => ({
    message:
      "What RouterModule registers here cannot be worked out without running the code, so paths may lack its prefix.",
    fix: "Build its routes, and the controllers of their modules, from literals and constants.",
  })),
};
