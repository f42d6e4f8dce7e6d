import type { Declaration, Member, ObjectDeclaration } from "../../model/declarations";
import { discriminationOf, withoutNull } from "../../model/type-refs";
import type { Literal, NamedRef, TypeRef } from "../../model/types";
import { annotationsOf } from "../annotations";
import type { Context } from "../context";
import { bind } from "../generics";
import { escaped } from "../identifiers";
import { layoutOf } from "../layouts";
import { docLines } from "../literals";
import type { Scope } from "../scope";
import { typeName, widened } from "../types";
import { valuePropertyOf } from "../unions";
import { literalValue } from "../values";
import { actionOf } from "./arguments";
import type { SocketEventData, SocketMessageData } from "./data";
import { stemsOf } from "./members";

/** What the server sends on a plain WebSocket, whichever file it is written in. */
export interface ServerMessage {
  type: TypeRef;
  /** Missing when the type has no tags, and so only `Received` is raised. */
  tagKey?: string;
  /** Set when the type is a union that holds its cases, and is not implemented by them. */
  holder?: { valueProperty: string };
  tags: Tag[];
}

interface Tag {
  value: Literal;
  /** Of its C# event. */
  event: string;
  /** Several cases may share a tag. */
  cases: Case[];
}

interface Case {
  type: NamedRef;
  declaration: ObjectDeclaration;
  tags: Literal[];
}

export function serverMessageOf(declared: TypeRef, typeNames: readonly string[], context: Context): ServerMessage {
  const type = widened(declared);
  const named = withoutNull(type);
  if (named.kind !== "named") return { type, tags: [] };
  const declaration = context.declaration(named.id);
  const tagKey = tagKeyOf(declaration);
  if (tagKey === undefined) return { type, tags: [] };

  const cases = casesOf(named, tagKey, context);
  const values = [...new Set(cases.flatMap(({ tags }) => tags))];
  const casesWith = (value: Literal): Case[] => cases.filter(({ tags }) => tags.includes(value));
  const nameables = values.map((value) => {
    const first = casesWith(value)[0]!.declaration;
    return { name: nameOfTag(value, first, tagKey, context), location: first.location };
  });
  const stems = stemsOf(nameables, context, (stem) => typeNames.includes(`On${stem}`));
  const tags = values.map((value, index) => ({ value, event: `On${stems[index]}`, cases: casesWith(value) }));
  if (declaration.kind !== "union") return { type, tagKey, tags };
  return { type, tagKey, tags, holder: { valueProperty: valuePropertyOf(declaration, context) } };
}

/** A lone message with one literal member has that as its tag, so that its event stays when a second message is added. */
function tagKeyOf(declaration: Declaration): string | undefined {
  if (declaration.kind === "union") return declaration.objectTags?.tagKey;
  const tagKey = discriminationOf(declaration)?.tagKey;
  if (tagKey !== undefined || declaration.kind !== "object") return tagKey;
  const literals = declaration.members.filter(({ type }) => type.kind === "literal" && typeof type.value === "string");
  return literals.length === 1 ? literals[0]!.key : undefined;
}

function casesOf(type: TypeRef, tagKey: string, context: Context): Case[] {
  if (type.kind !== "named") return [];
  const declaration = context.declaration(type.id);
  const inUse = (inner: TypeRef): TypeRef => bind(inner, declaration, type.args);
  const discrimination = discriminationOf(declaration);
  if (discrimination) {
    return discrimination.cases.map(({ type: inner, tags }) => ({
      type: inUse(inner) as NamedRef,
      declaration: context.declaration(inner.id) as ObjectDeclaration,
      tags,
    }));
  }
  if (declaration.kind === "union") return declaration.cases.flatMap((it) => casesOf(inUse(it), tagKey, context));
  if (declaration.kind !== "object") return [];
  const tag = tagMemberOf(declaration, tagKey)?.type;
  const tags = tag?.kind === "literal" ? [tag.value] : enumMembersOf(tag, context).map(({ value }) => value);
  return [{ type, declaration, tags }];
}

function tagMemberOf({ members }: ObjectDeclaration, tagKey: string): Member | undefined {
  return members.find(({ key }) => key === tagKey);
}

function enumMembersOf(type: TypeRef | undefined, context: Context): { name?: string; value: Literal }[] {
  const named = type && widened(type);
  const declaration = named?.kind === "named" ? context.declaration(named.id) : undefined;
  return declaration?.kind === "enum" ? declaration.members : [];
}

function nameOfTag(value: Literal, declaration: ObjectDeclaration, tagKey: string, context: Context): string {
  const members = enumMembersOf(tagMemberOf(declaration, tagKey)?.type, context);
  return members.find((member) => member.value === value)?.name ?? String(value);
}

export function messageEventsOf({ type, tagKey, tags }: ServerMessage, scope: Scope): SocketEventData[] {
  const received = {
    ...annotationsOf({ docs: "Raised for every message, before the event of its tag." }, scope),
    name: "Received",
    type: actionOf([typeName(type, scope)], scope),
    wireText: "",
  };
  const byTag = tags.map(({ value, event, cases }) => {
    const only = cases.length === 1 ? cases[0] : undefined;
    return {
      ...annotationsOf(only?.declaration ?? {}, scope),
      name: event,
      type: actionOf([typeName(only?.type ?? withoutNull(type), scope)], scope),
      wireText: docLines(`${tagKey}: ${JSON.stringify(value)}`).join(" "),
    };
  });
  return [received, ...byTag];
}

export function messageDataOf({ type, tagKey, holder, tags }: ServerMessage, scope: Scope): SocketMessageData {
  const { context } = scope;
  const depthOf = ({ declaration }: Case): number => layoutOf(declaration, context).depth;
  const pairs = tags.flatMap((tag) => tag.cases.map((each) => ({ tag, each })));
  // The pattern of a base class would also take its subclasses.
  pairs.sort((left, right) => depthOf(right.each) - depthOf(left.each));

  const routes = pairs.map(({ tag, each }) => {
    const slot = layoutOf(each.declaration, context).slots.find(({ member }) => member.key === tagKey);
    const guard =
      slot && each.tags.length > 1
        ? ` when it.${escaped(slot.name)} == ${literalValue(tag.value, slot.type, scope)}`
        : "";
    const isShared = tag.cases.length > 1;
    const variable = isShared && !guard ? "_" : "it";
    const value = isShared ? (type.kind === "nullable" ? "message!" : "message") : "it";
    return { pattern: `${typeName(each.type, scope)} ${variable}${guard}`, event: tag.event, value };
  });
  const subject = holder ? `message${type.kind === "nullable" ? "?" : ""}.${holder.valueProperty}` : "message";
  return { type: typeName(type, scope), subject, routes };
}

/** A C# condition on `subject`: false for the case that holds a newer server's tag. Undefined when there is no such case. */
export function isKnownOf(type: TypeRef, subject: string, scope: Scope): string | undefined {
  const named = withoutNull(type);
  if (named.kind !== "named") return undefined;
  const declaration = scope.context.declaration(named.id);
  if (declaration.kind === "union") return declaration.objectTags && `!(${subject} is { IsUnknown: true })`;
  return discriminationOf(declaration) && `!(${subject} is ${scope.support("IWireUnknownCase")})`;
}
