import type { Alias, Declaration, Member, ObjectDeclaration } from "../../model/declarations";
import type { Diagnostic } from "../../model/diagnostics";
import type { Literal, NamedRef, TypeRef } from "../../model/types";
import { compareLocations } from "../source/locations";
import type { FixedName } from "../source/names";

/** A declaration while it is being walked, with what the finishing passes need to know about it. */
export interface Draft<D extends Declaration = Declaration> {
  /** Its `id` is provisional, and so is a name that has a `naming`. */
  declaration: D;
  naming?: Naming;
  /** Reported only if the declaration turns out to be needed. */
  problems: Diagnostic[];
  /** Its parents that could become the base class, in written order. */
  parents: NamedRef[];
  /** For an abstract class: the concrete classes below it that may fix a tag. */
  descendants?: NamedRef[];
  isAbstract?: true;
  /** It declares members, and none of them is sent. */
  lostMembers?: true;
  /** It has `@csKeepUnknown`. */
  keepsUnknown?: true;
  /** For a type of a dependency: the path of its file below node_modules. */
  packagePath?: string;
  /** The generic that this is one use of, by its qualified name. */
  specialises?: string;
}

export type ObjectDraft = Draft<ObjectDeclaration>;

/** How an inline type gets its name once the name of its owner is settled. */
export interface Naming {
  owner: Draft | FixedName;
  suffix: string;
  /** The type is written in this place, so no other place that uses it may name it. */
  isWrittenHere?: boolean;
  /** It is a case of the union `owner`, and its suffix comes from its tag or its keys. */
  isCase?: boolean;
  /** `owner` is the name that a library has for the type, as for the row of a table. */
  isProperName?: boolean;
}

export interface MemberFacts {
  problems: Diagnostic[];
  /** The only values that it can have, where its type is wider than that. */
  literals?: Literal[];
  /** Its initialiser is not a constant. Types that copy the member leave the warning to its owner. */
  initialiser?: Diagnostic;
  /** It is optional, and the server takes null for it too. */
  takesNull?: true;
  /** The config adds it, so no heir declares it. */
  isAdded?: true;
}

/** What the user chose to export. */
export interface Roots {
  drafts: Draft[];
  aliases: Alias[];
  /** Generics that are exported only through their uses, each with the warning for when there is none. */
  specialised: Map<string, Diagnostic>;
}

/** All drafts of a run, by provisional id. */
export class Drafts {
  readonly facts = new WeakMap<Member, MemberFacts>();
  /** What stands behind the aliases that have `@csKeepUnknown` but no declaration of their own. */
  readonly typesKeepingUnknown: TypeRef[] = [];
  private readonly byId = new Map<string, Draft>();
  private readonly byKey = new Map<string, Draft>();

  get size(): number {
    return this.byId.size;
  }

  all(): Draft[] {
    return [...this.byId.values()];
  }

  nextId(): string {
    return `#${this.byId.size}`;
  }

  add<D extends Declaration>(declaration: D, naming?: Naming): Draft<D> {
    const draft: Draft<D> = { declaration, naming, problems: [], parents: [] };
    this.byId.set(declaration.id, draft);
    return draft;
  }

  get(id: string): Draft {
    return this.byId.get(id)!;
  }

  /** A key says what a draft was made from, so that the same type gets the same draft. */
  withKey(key: string): Draft | undefined {
    return this.byKey.get(key);
  }

  /** The first draft keeps a key. */
  register(key: string, draft: Draft): void {
    if (!this.byKey.has(key)) this.byKey.set(key, draft);
  }

  lookup = (id: string): Declaration | undefined => this.byId.get(id)?.declaration;

  objectAt(id: string): ObjectDraft | undefined {
    const draft = this.get(id);
    return isObjectDraft(draft) ? draft : undefined;
  }

  /** A changed member that keeps what is known about the original. */
  copyMember(member: Member, changes: Partial<Member>): Member {
    const copy = { ...member, ...changes };
    const facts = this.facts.get(member);
    if (facts) this.facts.set(copy, facts);
    return copy;
  }
}

export function isObjectDraft(draft: Draft): draft is ObjectDraft {
  return draft.declaration.kind === "object";
}

/** A reference from inside the declaration's own scope, where its type parameters stand for themselves. */
export function refTo({ declaration }: Draft): NamedRef {
  return {
    kind: "named",
    id: declaration.id,
    args: declaration.typeParameters.map(({ name }) => ({ kind: "parameter", name })),
  };
}

export function byPlace(left: Draft, right: Draft): number {
  return compareLocations(left.declaration.location, right.declaration.location);
}
