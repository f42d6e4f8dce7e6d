// On @nestjs/platform-ws only its shape tells whose an answer is. Answers that could pass for each other take turns.
import type { ObjectDeclaration } from "../../model/declarations";
import { discriminationOf } from "../../model/type-refs";
import type { Literal, TypeRef } from "../../model/types";
import type { Context } from "../context";
import { bind, resolved } from "../generics";

/** One form that an answer can take, as far as its outermost value shows. */
export interface Outline {
  kind: "scalar" | "array" | "object" | "any";
  /** Missing when any key may occur. */
  keys?: string[];
  requiredKeys: string[];
  literals: Map<string, Literal>;
}

/** For each answer, a number that it shares with those that could be mistaken for it. */
export function lanesOf(answers: readonly TypeRef[], context: Context): number[] {
  const outlines = answers.map((type) => outlinesOf(type, context));
  let lanes = answers.map((_, index) => index);
  for (const [index, own] of outlines.entries()) {
    for (const [earlier, others] of outlines.slice(0, index).entries()) {
      const overlaps = own.some((one) => others.some((other) => mayPass(one, other) || mayPass(other, one)));
      const [from, to] = [lanes[index]!, lanes[earlier]!];
      if (overlaps) lanes = lanes.map((lane) => (lane === from ? to : lane));
    }
  }
  const distinct = [...new Set(lanes)];
  return lanes.map((lane) => distinct.indexOf(lane));
}

function mayPass(sent: Outline, reader: Outline): boolean {
  if (sent.kind === "any" || reader.kind === "any") return true;
  if (sent.kind !== reader.kind) return false;
  const hasKeys = reader.requiredKeys.every((key) => sent.keys?.includes(key) ?? true);
  return hasKeys && [...reader.literals].every(([key, value]) => (sent.literals.get(key) ?? value) === value);
}

export function outlinesOf(declared: TypeRef, context: Context, depth = 0): Outline[] {
  const type = resolved(declared);
  const bare = (kind: Outline["kind"]): Outline[] => [{ kind, requiredKeys: [], literals: new Map() }];
  switch (type.kind) {
    case "nullable":
      return outlinesOf(type.inner, context, depth);
    case "custom":
      return outlinesOf(type.wire, context, depth);
    case "list":
    case "set":
    case "tuple":
      return bare("array");
    case "map":
      return bare("object");
    case "json":
    case "bytes":
    case "typedArray":
    case "parameter":
      return bare("any");
    case "named": {
      const declaration = context.declaration(type.id);
      const tagged = discriminationOf(declaration)?.cases.map((each) => each.type);
      const cases = declaration.kind === "union" ? declaration.cases : tagged;
      if (!cases) return declaration.kind === "object" ? [objectOutline(declaration)] : bare("scalar");
      // A union can hold itself.
      if (depth > context.model.declarations.length) return bare("any");
      return cases.flatMap((each) => outlinesOf(bind(each, declaration, type.args), context, depth + 1));
    }
    default:
      return bare("scalar");
  }
}

function objectOutline({ members, rest }: ObjectDeclaration): Outline {
  const required = members.filter((member) => !member.optional && !member.default && !member.formerKeys);
  // A reader lets a key be missing where null would do.
  const needed = required.filter(({ type }) => !["nullable", "json", "parameter"].includes(type.kind));
  return {
    kind: "object",
    keys: rest ? undefined : members.flatMap(({ key, formerKeys }) => [key, ...(formerKeys ?? [])]),
    requiredKeys: needed.map(({ key }) => key),
    literals: new Map(needed.flatMap(({ key, type }) => (type.kind === "literal" ? [[key, type.value]] : []))),
  };
}
