import { escaped, freeName } from "../identifiers";
import { stringLiteral } from "../literals";
import type { Scope } from "../scope";
import type { StubMethodData } from "./data";
import { methodOf, TOKEN, type Signature } from "./signatures";

export function stubMethodsOf(signatures: Signature[], stubName: string, scope: Scope): StubMethodData[] {
  const taken = new Set([stubName, ...signatures.map(({ stem }) => `${stem}Async`)]);
  const reserve = (wanted: string, rivals: string[] = []): string => {
    const name = freeName(wanted, "_", (it) => taken.has(it) || rivals.includes(it));
    taken.add(name);
    return name;
  };
  const otherOverloadOf = (signature: Signature): Signature | undefined =>
    signature.shortFor ?? signatures.find(({ shortFor }) => shortFor === signature);
  const stemOf = (signature: Signature): string =>
    signature.stem + (otherOverloadOf(signature)?.shortFor ? "WithOptions" : "");

  const properties = signatures.map((signature) => {
    const argumentNames = signature.args.map(({ name }) => name);
    return reserve(`On${stemOf(signature)}`, argumentNames);
  });
  const handlers = signatures.map((signature) => reserve(`${stemOf(signature)}Handler`));
  scope.hide(properties);
  scope.hideTypes(handlers);

  const exception = scope.framework("System", "InvalidOperationException", true);
  return signatures.map((signature, index) => {
    const property = properties[index]!;
    const message = `${signature.stem}Async was called, but ${stubName}.${property} is not set.`;
    const other = otherOverloadOf(signature);
    const fallback = other && {
      property: properties[signatures.indexOf(other)]!,
      arguments: sharedArguments(signature),
    };
    return {
      ...methodOf(signature, scope),
      property,
      handler: handlers[index]!,
      whenUnset: `new ${exception}(${stringLiteral(message)})`,
      ...(fallback && { fallback }),
    };
  });
}

/** What both overloads take. */
function sharedArguments({ args }: Signature): string {
  const shared = args.filter(({ parameter }) => !parameter.documentedOnly);
  return [...shared.map(({ name }) => escaped(name)), `${TOKEN}: ${TOKEN}`].join(", ");
}
