// A random model as its author means it. It shares nothing with src/model, so it can judge the walker too.
import type { ScalarName } from "./scalars";

export type Literal = string | number | boolean;

export type Type =
  | { is: "scalar"; name: ScalarName }
  | { is: "literals"; values: Literal[] }
  | { is: "list"; form: "T[]" | "Array" | "ReadonlyArray" | "Set"; item: Type }
  | { is: "map"; form: "Map" | "Record" | "index" | "Partial"; key: Type; value: Type }
  | { is: "tuple"; required: Type[]; optional: Type[]; rest?: Type; last?: Type }
  | { is: "or"; empty: "null" | "undefined"; inner: Type }
  | { is: "union"; cases: Type[] }
  | { is: "object"; members: Member[]; rest?: Type }
  /** The same type, in a way that only the checker can resolve. */
  | { is: "spelt"; as: "indexed" | "conditional" | "mapped"; inner: Type }
  | { is: "enumMember"; of: string; index: number }
  | { is: "named"; name: string; args: Type[] }
  | { is: "parameter" };

export interface Member {
  key: string;
  type: Type;
  optional?: boolean;
  /** Makes the value of the initialiser. Only members of classes have one. */
  defaultSeed?: number;
  /** What the initialiser was written for, when the member is inherited from a generic. */
  declaredType?: Type;
  inConstructor?: boolean;
  /** JSDoc that leaves the JSON as it is. */
  comment?: string;
}

export interface Shape {
  is: "interface" | "class" | "abstract class";
  members: Member[];
  parents: string[];
  /** For the parents that are generic. */
  parentArgument?: Type;
  /** Its one type parameter. */
  parameter?: string;
}

export type Declaration = { name: string; namespace?: string } & (
  | Shape
  | { is: "enum" | "const object"; members: { name: string; value: string | number }[] }
  | { is: "alias"; type: Type; parameter?: string }
  | {
      is: "computed";
      operator: "Pick" | "Omit" | "Partial" | "Required" | "Readonly" | "&";
      of: string;
      keys: string[];
      added: Member[];
    }
);

export interface Spec {
  seed: number;
  /** The last one is the interface `Root`. */
  declarations: Declaration[];
}

export const scalar = (name: ScalarName): Type => ({ is: "scalar", name });
export const named = (name: string, ...args: Type[]): Type => ({ is: "named", name, args });
export const isShape = (declaration: Declaration): declaration is Declaration & Shape => "parents" in declaration;

export function find(spec: Spec, name: string) {
  return spec.declarations.find((declaration) => declaration.name === name)!;
}

/** Inherited and computed ones too. */
export function membersOf(spec: Spec, declaration: Declaration): Member[] {
  if (isShape(declaration)) {
    const inherited = declaration.parents.flatMap((name) => membersOf(spec, find(spec, name)));
    const filled = (_: string, part: Type) => (part?.is === "parameter" ? declaration.parentArgument : part);
    // An argument may hold the class's own parameter, so the replacing runs from the leaves up.
    const all: Member[] = [
      ...inherited.map((member) => ({
        declaredType: member.type,
        ...member,
        type: JSON.parse(JSON.stringify(member.type), filled),
      })),
      ...declaration.members,
    ];
    return [...new Map(all.map((member) => [member.key, member])).values()];
  }
  if (declaration.is !== "computed") return [];
  const { operator, keys, added } = declaration;
  return membersOf(spec, find(spec, declaration.of))
    .filter(({ key }) => (operator === "Pick" ? keys.includes(key) : operator !== "Omit" || !keys.includes(key)))
    .map((member) => ({ ...member, optional: operator === "Partial" || (operator !== "Required" && member.optional) }))
    .concat(added.map((member) => ({ optional: false, ...member })));
}
