import type { EventArgument } from "../../model/channel";
import type { TypeRef } from "../../model/types";
import { holdsNull } from "../clients/signatures";
import { codecOf } from "../codecs";
import { escaped, freeName, identifierFrom } from "../identifiers";
import { stringLiteral } from "../literals";
import type { Scope } from "../scope";
import { optionalName, orNull, typeName, widened } from "../types";

/** An argument of an event or of an acknowledgement, as C# holds it. */
export interface SocketArgument {
  /** Without an `@`. */
  name: string;
  /** What its codec reads: one item of a rest, or what is inside the `Optional`. */
  type: TypeRef;
  /** Named like the methods of `SocketArguments` that read it. */
  form: "Required" | "Optional" | "OptionalOrNull" | "Rest";
  docs?: string;
}

export function argumentsOf(declared: readonly EventArgument[], reserved: Iterable<string>): SocketArgument[] {
  const taken = new Set(reserved);
  return declared.map(({ name: source, type: declaredType, arity, docs }): SocketArgument => {
    const name = freeName(identifierFrom(source), "Value", (it) => taken.has(it));
    taken.add(name);
    const type = widened(declaredType);
    if (arity !== "optional") return { name, type, docs, form: arity === "rest" ? "Rest" : "Required" };
    if (type.kind === "nullable") return { name, type, docs, form: "OptionalOrNull" };
    return { name, type: orNull(type), docs, form: "Optional" };
  });
}

export function argumentType({ type, form }: SocketArgument, scope: Scope): string {
  if (form === "OptionalOrNull") return optionalName(type, scope);
  return typeName(type, scope) + (form === "Rest" ? "[]" : "");
}

/** C# allows `params` only at the very end, and a default only where no required parameter follows. */
export function declarationsOf(
  args: readonly SocketArgument[],
  scope: Scope,
  { isLast }: { isLast: boolean },
): string[] {
  const mustBeGiven = ({ form }: SocketArgument): boolean => form === "Required" || (form === "Rest" && !isLast);
  return args.map((argument, index) => {
    const declared = `${argumentType(argument, scope)} ${escaped(argument.name)}`;
    if (args.slice(index).some(mustBeGiven)) return declared;
    if (argument.form === "Rest") return `params ${declared}`;
    const isNull = argument.form === "Optional" && holdsNull(argument.type, scope.context);
    return `${declared} = ${isNull ? "null" : "default"}`;
  });
}

/** Reads it from the `SocketArguments` named `source`. */
export function readOf({ type, form }: SocketArgument, source: string, scope: Scope): string {
  return `${source}.${form}(${codecOf(type, scope)})`;
}

/** The call that adds it to a `SocketMessage`. */
export function addOf({ name, type, form }: SocketArgument, scope: Scope): string {
  return `Add${form === "Required" ? "" : form}(${codecOf(type, scope)}, ${escaped(name)}, ${stringLiteral(name)})`;
}

export function namesOf(args: readonly { name: string }[]): string[] {
  return args.map(({ name }) => escaped(name));
}

export function actionOf(types: readonly string[], scope: Scope): string {
  const action = scope.framework("System", "Action", true);
  return types.length === 0 ? action : `${action}<${types.join(", ")}>`;
}
