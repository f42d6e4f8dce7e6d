import { ts } from "ts-morph";
import { withoutNull } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import { unionOf } from "../compiler/internals";
import { ABSENT, membersOf, presentMembersOf, primitiveOf } from "../compiler/types";
import type { Property } from "../seam/integration";
import type { Reader } from "../seam/reader";

const FILE_TYPES = /^(?:StreamableFile|Blob|File|ArrayBuffer|ReadableStream|Readable|ReadStream|PassThrough|Stream)$/;
const FILE_METHODS = ["getStream", "arrayBuffer", "getReader", "pipe", "slice"];

export const BYTES: TypeRef = { kind: "bytes" };
export const TEXT: TypeRef = { kind: "string" };
export const TEXT_PAIRS: TypeRef = { kind: "map", key: TEXT, value: TEXT, form: "record" };

export function isAnyOrUnknown(type: ts.Type): boolean {
  return (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
}

export function isAlwaysAbsent(type: ts.Type): boolean {
  return membersOf(type).every(({ flags }) => flags & ABSENT);
}

/** A name is not enough: a model may have a `File` or a `Stream` of its own. */
export function isFile(type: ts.Type): boolean {
  // The checker keeps the name of a type whose package is not installed.
  if (isAnyOrUnknown(type)) return type.aliasSymbol?.name === "StreamableFile";
  return presentMembersOf(type).some(
    (it) => FILE_TYPES.test(it.getSymbol()?.name ?? "") && FILE_METHODS.some((name) => it.getProperty(name)),
  );
}

export function isFileList(checker: ts.TypeChecker, type: ts.Type): boolean {
  const held = type.getNonNullableType();
  return checker.isArrayType(held) && isFile(held.getNumberIndexType()!);
}

/** What is sent in the end: the inside of promises and observables. */
export function settled(checker: ts.TypeChecker, type: ts.Type): ts.Type {
  const awaited = checker.getAwaitedType(type) ?? type;
  if (!membersOf(awaited).some(isObservable)) return awaited;
  const emitted = membersOf(awaited).map((member) => {
    if (!isObservable(member)) return member;
    const [inner = member] = member.aliasTypeArguments ?? checker.getTypeArguments(member as ts.TypeReference);
    return checker.getAwaitedType(inner) ?? inner;
  });
  return unionOf(checker, emitted);
}

export function isObservable(type: ts.Type): boolean {
  const name = (type.getSymbol() ?? type.aliasSymbol)?.name ?? "";
  return name === "Observable" || (name.endsWith("Subject") && type.getProperty("asObservable") !== undefined);
}

/** Whether a value of this type has members that can be spread over a query or headers. */
export function hasMembers(checker: ts.TypeChecker, ref: TypeRef, type: ts.Type): boolean {
  const { kind } = withoutNull(ref);
  return kind === "map" || (kind === "named" && !presentMembersOf(type).some((it) => primitiveOf(checker, it)));
}

export function keysOfMembers(reader: Reader, type: ts.Type): string[] {
  return reader.propertiesOf(type).map(({ symbol }) => reader.rulesOf(symbol, type).key ?? symbol.name);
}

/** Whether an object of this type may be left out of a request, since the server misses none of its members. */
export function needsNoMember(reader: Reader, type: ts.Type): boolean {
  const mayLack = ({ symbol, optional }: Property): boolean => {
    const { flags, valueDeclaration } = symbol;
    const rules = reader.rulesOf(symbol, type);
    const hasDefault = valueDeclaration && ts.isPropertyDeclaration(valueDeclaration) && valueDeclaration.initializer;
    const isOptionalOrNoData = flags & (ts.SymbolFlags.Optional | ts.SymbolFlags.Method | ts.SymbolFlags.Accessor);
    return Boolean(optional || rules.optional || rules.hidden || hasDefault || isOptionalOrNoData);
  };
  return !type.isUnion() && reader.propertiesOf(type).every(mayLack);
}
