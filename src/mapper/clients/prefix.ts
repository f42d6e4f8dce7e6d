import type { ApiDeclaration } from "../../model/api";
import { typeKey } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import { newCodec } from "../codecs";
import { escaped, freeName, identifierFrom } from "../identifiers";
import type { Scope } from "../scope";
import { typeName } from "../types";
import type { BinderData, MethodData } from "./data";
import { methodOf, TOKEN, type Argument, type Signature } from "./signatures";

/** A parameter of the prefix, as `For` takes it. */
export interface PrefixValue {
  key: string;
  name: string;
  type: TypeRef;
}

const isFor = (key: string, { parameter }: Argument): boolean => parameter.place === "path" && parameter.key === key;

/** Routes may disagree, as when only some have a pipe. The narrowest type can be passed on to the others. */
export function prefixOf({ prefixKeys }: ApiDeclaration, signatures: Signature[]): PrefixValue[] {
  const width = (type: TypeRef): number => ["float64", "string"].indexOf(typeKey(type));
  const taken = new Set(["client"]);
  return prefixKeys.flatMap((key) => {
    const types = signatures.flatMap(({ args }) => args.filter((it) => isFor(key, it)).map(({ type }) => type));
    const [type] = types.sort((left, right) => width(left) - width(right));
    const name = freeName(identifierFrom(key), "Value", (it) => taken.has(it));
    taken.add(name);
    return type ? [{ key, name, type }] : [];
  });
}

export function binderOf(prefix: PrefixValue[], type: string, scope: Scope): BinderData {
  return {
    type,
    parameters: prefix.map((it) => `${typeName(it.type, scope)} ${escaped(it.name)}`).join(", "),
    arguments: prefix.map(({ name }) => escaped(name)).join(", "),
  };
}

/** Undefined for a route whose parameter cannot hold the bound value. */
export function boundMethodOf(signature: Signature, prefix: PrefixValue[], scope: Scope): MethodData | undefined {
  const boundTo = (argument: Argument): PrefixValue | undefined => prefix.find(({ key }) => isFor(key, argument));
  const passed = signature.args.map((argument) => {
    const bound = boundTo(argument);
    return bound ? converted(bound, argument.type, scope) : escaped(argument.name);
  });
  if (passed.includes(undefined)) return undefined;
  const method = methodOf({ ...signature, args: signature.args.filter((it) => !boundTo(it)) }, scope);
  return { ...method, arguments: [...passed, TOKEN].join(", ") };
}

function converted({ name, type }: PrefixValue, wanted: TypeRef, scope: Scope): string | undefined {
  const value = `this.${escaped(name)}`;
  if (typeKey(type) === typeKey(wanted)) return value;
  if (typeKey(wanted) === "float64" && type.kind === "number") return `(double)${value}`;
  return wanted.kind === "string"
    ? `${scope.support("ApiForm")}.ToText(${newCodec(type, scope)}, ${value})`
    : undefined;
}
