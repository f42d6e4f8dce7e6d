import { type Placed, warning } from "./entry";

/** EC3070 to EC3079: the code around the routes of NestJS. */
export const nestProblems = {
  replyKeysLost: warning("EC3070", ({ name, keys, at }: Placed & { name: string; keys: string[] }) => ({
    subject: at,
    message: `The interceptor ${name} also sends ${keys.map((key) => `"${key}"`).join(", ")}, which the client does not return.`,
    fix: 'If the game needs that, give its routes "envelope": false and a "reply" with all keys under "overrides". If not, accept this warning.',
  })),
  inputInDoubt: warning("EC3071", ({ reader, name, at }: Placed & { reader: string; name: string }) => ({
    subject: at,
    message: `${reader} makes "${name}" from what the client sends, which may have another type than the parameter.`,
    fix: 'Set "edition" to 2, in which the client sends text or raw JSON. If the server takes the type as it is, accept this warning.',
  })),
  routesOutOfSight: warning("EC3072", ({ name, source }: { name: string; source: string }) => ({
    subject: name,
    message: `The code of ${source} cannot be read, so the client lacks any routes that it gives to "${name}".`,
    fix: "Describe the routes that the game needs in a contract, and accept this warning.",
  })),
  controllerUnseen: warning("EC3073", ({ at }: Placed) => ({
    subject: at,
    message: "A function makes this controller, and no class is seen to extend it, so it gets no client.",
    fix: "Declare one, as in: class PetsController extends CrudOf(Pet) {}. Or mark this class with @csIgnore.",
  })),
  routeOnAdapter: warning("EC3074", ({ at, method, path }: Placed & { method: string; path?: string }) => ({
    subject: path === undefined ? at : `${method} ${path}`,
    message: `No controller has what ${method}(${path === undefined ? "" : JSON.stringify(path)}) serves, so the controllers' clients lack it.`,
    fix: "Move it into a controller, or accept this warning.",
  })),
};
