import type { Declaration, Discrimination, Member, Model, ObjectDeclaration } from "../../model/declarations";
import { formerTagKeys, formerValuesOf, withFormerTags } from "../../model/former-names";
import { compareText, substitute } from "../../model/type-refs";
import type { Literal, NamedRef, TypeRef } from "../../model/types";
import type { MemberStep } from "./issues";
import type { JsonKind } from "./json";

/** A member as one use of its class has it. */
export interface Field {
  member: Member;
  type: TypeRef;
  isRequired: boolean;
  step: MemberStep;
}

export interface ObjectLayout {
  declaration: ObjectDeclaration;
  fields: Map<string, Field>;
  byFormerKey: Map<string, Field>;
  rest?: TypeRef;
}

export interface TagTable {
  /** The present key, and then the former ones. */
  keys: string[];
  branches: Map<Literal, Branch>;
}

export interface Branch {
  cases: Case[];
  /** Cases that share a tag may differ in a second one. */
  secondTag?: { key: string; values: Literal[] };
}

export interface Case {
  index: number;
  type: TypeRef;
}

const ALL_KINDS: JsonKind[] = ["null", "boolean", "number", "string", "array", "object"];

/** Answers what the generated codecs know of a type, once for each. */
export class Types {
  private readonly declarations: Map<string, Declaration>;

  constructor(model: Model) {
    this.declarations = new Map(model.declarations.map((it) => [it.id, it]));
  }

  readonly declarationOf = (id: string): Declaration => this.declarations.get(id)!;

  /** For a class that is in no model. */
  add(declaration: Declaration): NamedRef {
    this.declarations.set(declaration.id, declaration);
    return { kind: "named", id: declaration.id, args: [] };
  }

  readonly layoutOf = remembered((type: NamedRef): ObjectLayout => {
    const declaration = this.declarationOf(type.id) as ObjectDeclaration;
    const inUse = (inner: TypeRef): TypeRef => substitute(inner, declaration, type.args);
    const fields = declaration.members.map((member): Field => {
      const mayBeAbsent = member.optional || member.default || this.firstTypeOf(declaration, member).kind === "json";
      const step: MemberStep = { kind: "member", owner: declaration, key: member.key };
      return { member, type: inUse(member.type), isRequired: !mayBeAbsent, step };
    });
    return {
      declaration,
      fields: new Map(fields.map((field) => [field.member.key, field])),
      byFormerKey: new Map(fields.flatMap((field) => (field.member.formerKeys ?? []).map((key) => [key, field]))),
      rest: declaration.rest && inUse(declaration.rest),
    };
  });

  /** Of a union of any kind, in the order of its declaration. */
  readonly casesOf = remembered((type: NamedRef): Case[] => {
    const declaration = this.declarationOf(type.id);
    const tagged = declaration.kind === "object" ? declaration.hierarchy : declaration;
    const cases = tagged && "cases" in tagged ? tagged.cases : [];
    return cases.map((it, index) => ({ index, type: substitute("tags" in it ? it.type : it, declaration, type.args) }));
  });

  readonly tagTableOf = remembered((type: NamedRef): TagTable => {
    const declaration = this.declarationOf(type.id);
    const discrimination = (declaration.kind === "object" ? declaration.hierarchy : declaration) as Discrimination;
    const branches = new Map<Literal, Branch>();
    withFormerTags(discrimination, this.declarationOf).forEach(({ tags }, index) => {
      for (const tag of tags)
        branches.set(tag, { cases: [...(branches.get(tag)?.cases ?? []), this.casesOf(type)[index]!] });
    });
    for (const branch of branches.values()) branch.secondTag = this.secondTagOf(branch.cases);
    return { keys: [discrimination.tagKey, ...formerTagKeys(discrimination, this.declarationOf)], branches };
  });

  /** The kinds of JSON that a value of the type can be. */
  readonly kindsOf = remembered((type: TypeRef): ReadonlySet<JsonKind> => new Set(this.listKinds(type, new Set())));

  /** With the values that it had before. */
  valuesOfLiteral(type: TypeRef & { kind: "literal" }): Literal[] {
    return [type.value, ...formerValuesOf(type, type.value, this.declarationOf)];
  }

  private listKinds(type: TypeRef, seen: Set<string>): JsonKind[] {
    switch (type.kind) {
      case "nullable":
        return ["null", ...this.listKinds(type.inner, seen)];
      case "custom":
        return this.listKinds(type.wire, seen);
      case "named": {
        const declaration = this.declarationOf(type.id);
        if (declaration.kind === "enum") return [declaration.values];
        if (declaration.kind !== "union") return ["object"];
        const key = JSON.stringify(type);
        return seen.has(key) ? [] : this.casesOf(type).flatMap((it) => this.listKinds(it.type, seen.add(key)));
      }
      case "literal":
        return [typeof type.value as JsonKind];
      case "never":
        return [];
      case "json":
      case "parameter":
        return ALL_KINDS;
      case "list":
      case "set":
      case "tuple":
        return ["array"];
      case "typedArray":
        return ["array", "object"];
      case "map":
        return ["object"];
      case "bytes":
        return ["string", "object"];
      case "bigint":
        return ["string", "number"];
      case "number":
        return type.asText ? ["number", "string"] : ["number"];
      default:
        return [type.kind === "boolean" ? "boolean" : "string"];
    }
  }

  /** C# gives a field its form in the class that first declares it, where its type may still be a parameter. */
  private firstTypeOf({ base }: ObjectDeclaration, member: Member): TypeRef {
    const parent = base && (this.declarationOf(base.id) as ObjectDeclaration);
    const above = parent?.members.find(({ key }) => key === member.key);
    return above ? this.firstTypeOf(parent!, above) : member.type;
  }

  private secondTagOf(cases: readonly Case[]): Branch["secondTag"] {
    if (cases.length < 2) return undefined;
    const layouts = cases.map(({ type }) => this.layoutOf(type as NamedRef));
    const candidates = [...layouts[0]!.fields.keys()].flatMap((key) => {
      const literals = layouts.map(({ fields }) => fields.get(key)?.type).filter((type) => type?.kind === "literal");
      const count = new Set(literals.map(({ value }) => value)).size;
      return literals.length === cases.length && count > 1 ? [{ key, count, literals }] : [];
    });
    const [best] = candidates.sort((left, right) => right.count - left.count || compareText(left.key, right.key));
    return best && { key: best.key, values: best.literals.flatMap((type) => this.valuesOfLiteral(type)) };
  }
}

/** By identity, which is quick, and then by content, since a generic makes its members' types anew. */
function remembered<Type extends TypeRef, Answer>(work: (type: Type) => Answer): (type: Type) => Answer {
  const byIdentity = new WeakMap<Type, Answer>();
  const byContent = new Map<string, Answer>();
  return (type) => {
    const known = byIdentity.get(type);
    if (known) return known;
    const content = JSON.stringify(type);
    const answer = byContent.get(content) ?? work(type);
    byContent.set(content, answer);
    byIdentity.set(type, answer);
    return answer;
  };
}
