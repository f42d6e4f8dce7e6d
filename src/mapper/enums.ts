import type { EnumDeclaration, EnumMember } from "../model/declarations";
import { diagnose } from "../model/diagnostics";
import { renamedValues } from "../model/former-names";
import { annotationsOf, converterAttribute } from "./annotations";
import { perDeclaration, type Context } from "./context";
import type { EnumData } from "./data";
import { assignNames, escaped, pascalCase, stableHash, verbatimIdentifierFrom } from "./identifiers";
import { stringLiteral } from "./literals";
import type { Scope } from "./scope";
import { codecDataOf, scopeOf, typeDataOf } from "./type-file";

export function mapEnum(declaration: EnumDeclaration, context: Context): EnumData {
  const scope = scopeOf(declaration, context);
  const { names } = memberNamesOf(declaration, context);
  const isText = declaration.values === "string";
  if (isText) checkNumbers(declaration, context);

  const members = declaration.members.map((member, index) => {
    const wireName = (text: string): string =>
      `${scope.attribute("System.Runtime.Serialization", "EnumMember")}(Value = ${stringLiteral(text)})`;
    return {
      ...annotationsOf(member, scope, typeof member.value === "string" ? [wireName(member.value)] : []),
      name: escaped(names[index] as string),
      number: String(numberOf(member.value)),
      wireValue: member.value,
    };
  });
  const base = isText ? "WireStringEnumCodec" : declaration.flags ? "WireFlagsEnumCodec" : "WireNumberEnumCodec";
  const codec = codecDataOf(declaration, scope, base, () => ({
    numberType: isText ? "int" : "long",
    baseArguments: isText ? stringArguments(declaration) : numberArguments(declaration),
  }));
  const attributes = [...(declaration.flags ? [scope.attribute("System", "Flags")] : []), converterAttribute(scope)];
  return {
    kind: "enum",
    baseList: isWide(declaration) ? " : long" : "",
    isString: isText,
    members,
    codec,
    ...typeDataOf(declaration, scope, attributes),
  };
}

/** Whether its numbers need 64 bits. */
export function isWide({ values, members }: EnumDeclaration): boolean {
  return values === "number" && members.some(({ value }) => value !== (Number(value) | 0));
}

function distinctValues({ members }: EnumDeclaration): (string | number)[] {
  return [...new Set(members.map(({ value }) => value))];
}

function stringArguments(declaration: EnumDeclaration): string[] {
  const values = distinctValues(declaration);
  const renamed = renamedValues(declaration);
  const texts = [...values, ...renamed.keys()].map((value) => stringLiteral(String(value)));
  if (renamed.size === 0) return texts;
  return [`new[] { ${texts.join(", ")} }`, ...[...renamed.values()].map((value) => String(values.indexOf(value)))];
}

function numberArguments(declaration: EnumDeclaration): string[] {
  const numbers = distinctValues(declaration).map(Number);
  const named = numbers.sort((left, right) => left - right).map(String);
  const pairs = [...renamedValues(declaration)].map(([former, present]) => `(${former}, ${present})`);
  const wide = String(isWide(declaration));
  return pairs.length === 0 ? [wide, ...named] : [wide, `new long[] { ${named.join(", ")} }`, ...pairs];
}

/** The member that has this value on the wire. */
export function enumValue(declaration: EnumDeclaration, value: string | number, scope: Scope): string {
  const type = scope.context.names.of(declaration.id);
  const name = memberNamesOf(declaration, scope.context).byValue.get(value);
  return name === undefined ? `(${scope.owner(type)})(${numberOf(value)})` : `${scope.owner(type)}.${escaped(name)}`;
}

/** Unity's assets store the number, so for a string it depends on nothing but that string. */
function numberOf(value: string | number): number {
  return typeof value === "string" ? stableHash(value) : value;
}

const memberNamesOf = perDeclaration(({ name: owner, members }: EnumDeclaration, context) => {
  const requests = members.map(({ name, value }) => {
    const source = name ?? (typeof value === "number" && value < 0 ? `Minus${-value}` : String(value));
    const verbatim = verbatimIdentifierFrom(source);
    return { source, wanted: context.naming === "pascal" ? pascalCase(source) : verbatim, fallback: verbatim };
  });
  // The compiler keeps an enum's number in a field of this name.
  const names = assignNames(requests, (name) => name === "value__");
  const byValue = new Map<string | number, string>();
  requests.forEach(({ source, wanted }, index) => {
    const { value, location } = members[index] as EnumMember;
    const renamed = names[index] as string;
    if (!byValue.has(value)) byValue.set(value, renamed);
    if (renamed === wanted) return;
    const details = { subject: `${owner}.${source}`, name: source, renamed, reason: `${wanted} is taken` };
    context.diagnostics.push(diagnose("renamed", details, location));
  });
  return { names, byValue };
});

function checkNumbers({ members }: EnumDeclaration, context: Context): void {
  const byNumber = new Map<number, string | number>();
  for (const { value, location } of members) {
    const first = byNumber.get(numberOf(value)) ?? value;
    byNumber.set(numberOf(value), first);
    if (first === value) continue;
    const details = { first: JSON.stringify(first), second: JSON.stringify(value) };
    context.diagnostics.push(diagnose("enumNumberClash", details, location));
  }
}
