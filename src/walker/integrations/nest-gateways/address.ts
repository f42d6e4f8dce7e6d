import { ts } from "ts-morph";
import type { PathPart } from "../../../model/api";
import type { EventChannel } from "../../../model/channel";
import { entryFor } from "../../channels/configured";
import { channelPath } from "../../channels/declared";
import { serverFiles } from "../../channels/server-files";
import type { Code } from "../../source/code";
import type { Reporter } from "../../source/problems";
import { sourceOf } from "../../values/expressions";
import { constantIn, optionOf } from "../shared/arguments";
import { passedOn } from "../shared/decorators";
import { importsPackage, type Gateway } from "./gateways";

const DEFAULT_ENGINE_PATH = "/socket.io";

export type Address = Pick<EventChannel, "protocol" | "path" | "port" | "enginePath">;

/** Where a gateway listens, and through which adapter. The config wins over its decorator. */
export function addressOf(reporter: Reporter, gateway: Gateway): Address {
  const entry = entryFor(reporter, gateway);
  const protocol = protocolOf(reporter, gateway);
  const read = (written: ts.Expression | undefined, what: string, key: string): string | number | undefined => {
    const value = written && constantIn(reporter, gateway.use, written);
    if (!written || typeof value === "string" || typeof value === "number") return value as string | number | undefined;
    reporter.problems.report("gatewayAddressUnknown", { name: gateway.name, what, key }, written);
    return undefined;
  };
  const text = (option: string, key: string): string =>
    String(read(writtenOption(reporter, gateway, option), option, key) ?? "");

  const port = entry?.port ?? Number(read(writtenArguments(reporter, gateway).port, "port", "port") ?? 0);
  const pathOption = protocol === "nest-ws" ? "path" : "namespace";
  const path = entry?.path === undefined ? literalPath(text(pathOption, "path")) : channelPath(entry.path);
  if (protocol === "nest-ws") return { protocol, path, ...(port && { port }) };
  const enginePath = (entry?.enginePath ?? text("path", "enginePath")).replace(/\/$/, "");
  const isDefault = enginePath === "" || enginePath === DEFAULT_ENGINE_PATH;
  return { protocol, path, ...(port && { port }), ...(!isDefault && { enginePath }) };
}

/** With its leading slash. Undefined when it is no constant. */
export function namespaceOf(code: Code, gateway: Gateway): string | undefined {
  const written = writtenOption(code, gateway, "namespace");
  const value = written ? constantIn(code, gateway.use, written) : "";
  return typeof value === "string" ? withSlash(value) : undefined;
}

export function withSlash(path: string): string {
  return path.startsWith("/") ? path : `/${path}`;
}

/** NestJS compares it as text, so a colon in it starts no parameter. */
function literalPath(path: string): PathPart[] {
  return [{ text: withSlash(path) }];
}

/** The decorator takes options, a port, or both. */
function writtenArguments({ checker }: Code, { use }: Gateway): { port?: ts.Expression; options?: ts.Expression } {
  const [first, second] = use.args;
  const isOptions =
    first && !second && checker.getTypeAtLocation(first).flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
  return isOptions ? { options: first } : { port: first, options: second };
}

function writtenOption(code: Code, gateway: Gateway, key: string): ts.Expression | undefined {
  const { options } = writtenArguments(code, gateway);
  // The literal behind a constant, whose declared type would hide the values.
  const literal = options && sourceOf(code.checker, options);
  const held = literal && ts.isObjectLiteralExpression(literal) ? literal : options;
  const written = optionOf(code.checker, held, key);
  if (written) return passedOn(code.checker, written, gateway.use.wrapper);
  // Options with a declared type may hold the key, though no value can be read for it.
  return held && code.checker.getTypeAtLocation(held).getProperty(key) ? options : undefined;
}

function protocolOf(reporter: Reporter, gateway: Gateway): Address["protocol"] {
  const adapter = reporter.options.api?.gatewayAdapter;
  if (adapter) return adapter === "ws" ? "nest-ws" : "socket.io";
  const gatewayImports = (name: string): boolean =>
    gateway.classes.some((it) => importsPackage(it.getSourceFile(), name));
  if (gatewayImports("socket.io")) return "socket.io";
  if (serverFiles(reporter).some((file) => importsPackage(file, "@nestjs/platform-ws"))) return "nest-ws";
  if (!gatewayImports("ws")) return "socket.io";
  reporter.problems.report("gatewayAdapterUnknown", { name: gateway.name }, gateway.node);
  return "nest-ws";
}
