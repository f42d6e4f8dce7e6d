import type { ApiDeclaration } from "./api";
import type { Channel } from "./channel";
import type { Edition } from "./editions";
import type { ModelHandle, ObjectHandle } from "./handles";
import type { Literal, NamedRef, TypeRef, Value } from "./types";

/** Everything that one run exports. */
export interface Model {
  /** Sorted by `id`. */
  declarations: Declaration[];
  /** Exported aliases that need no declaration of their own, such as `type Party = Player[]`. */
  aliases: Alias[];
  /** Sorted by `id`. */
  apis: ApiDeclaration[];
  /** Sorted by `id`. Absent when there are none. */
  channels?: Channel[];
  /** The edition that it was read in. Absent for 1. */
  edition?: Edition;
  /** @internal */
  handle?: ModelHandle;
}

export type Declaration =
  ObjectDeclaration | EnumDeclaration | TaggedUnionDeclaration | UnionDeclaration | ConstantsDeclaration;

export interface SourceLocation {
  /** Relative to the run's working directory, with forward slashes. */
  file: string;
  /** Both count from 1. */
  line: number;
  column: number;
}

export interface Documented {
  docs?: string;
  /** The text after `@deprecated`; empty when the tag stands alone. */
  deprecated?: string;
  /** The JSDoc tags that the tool itself does not read, for users' templates. */
  tags?: { name: string; text: string }[];
  location: SourceLocation;
}

/** Where TypeScript code can import a declaration from. */
export interface Origin {
  /** As in `SourceLocation`. */
  file: string;
  /** The export and the namespaces below it: `["Shop", "Item"]`, `["default"]`. */
  exportPath: string[];
  /** The file is no module, so `exportPath` starts at a global name. */
  global?: true;
  /** An alias that also allows null. The declaration does not: each use of it is nullable. */
  allowsNull?: true;
  /** How many type parameters the TypeScript has, where the declaration has none. */
  erasedParameters?: number;
  /** A class that exists at run time, so that its values are instances. */
  isClass?: true;
  /** For each parameter of the class's constructor, the member that it is named after, or null. */
  constructorParameters?: (string | null)[];
}

/** Under which name a package passes on the export that an `Origin` starts at. */
export interface PackageExport {
  specifier: string;
  name: string;
}

export interface DeclarationBase extends Documented {
  /** Unique in the model, and free of machine paths. */
  id: string;
  /** The declared name, its `@csName`, or the one made up for an inline type. Unique within `namespace`. */
  name: string;
  namespace: string[];
  typeParameters: TypeParameter[];
  /** The name was made up, from the owner and member or from a generic's arguments. */
  inline?: true;
  /** Tagged or selected by the user, not just reached. */
  root?: true;
  /** A root that has no tag and was not named: `all` took it. */
  byAll?: true;
  /** Reached only through the `wire` of a custom type: it describes JSON, and no class is emitted for it. */
  wireOnly?: true;
  /** Missing when TypeScript has no importable name for it. */
  origin?: Origin;
  /** @internal With `withHandles`: how a type in the config names it, if one can. */
  typeName?: string;
}

export interface TypeParameter {
  name: string;
  /** Set only when every use in the model inherits from it. */
  constraint?: NamedRef;
}

export interface ObjectDeclaration extends DeclarationBase {
  kind: "object";
  /** Every member, inherited ones first, in terms of this declaration's own type parameters. */
  members: Member[];
  /** The one parent that is kept as inheritance. `members` does not depend on it. */
  base?: NamedRef;
  /** The values of an index signature that stands beside named members. */
  rest?: TypeRef;
  /** Set for an abstract class whose subclasses fix a tag. */
  hierarchy?: Discrimination;
  /** The class whose instances the values are, when `origin` does not name it: `Box` for `Box<"a">`. */
  instanceOf?: Origin;
  /** Keys that no member has are kept and written back. Never set beside `rest`, which keeps them already. */
  keepUnknown?: true;
  constants: Constant[];
  /** @internal */
  handle?: ObjectHandle;
}

export interface Member extends Documented {
  /** The JSON key. */
  key: string;
  /** Keys that it had before, which are read when `key` is missing. */
  formerKeys?: string[];
  /** The TypeScript property, when that differs from the key. */
  property?: string;
  /** From `@csName` or the config. */
  rename?: string;
  /** Never includes `undefined`: that makes the member optional. */
  type: TypeRef;
  optional: boolean;
  /** Used when the key is missing. */
  default?: Value;
  /** The default is a schema's. The member keeps its place among the required arguments of the constructor. */
  defaultIsFromSchema?: true;
  /** The server drops the member in the other direction. It is optional, unless it is an exposed getter. */
  onlyIn?: "request" | "reply";
  /** Though it is optional, a validator refuses a request without it. */
  requiredByValidator?: true;
}

export interface EnumDeclaration extends DeclarationBase {
  kind: "enum";
  values: "string" | "number";
  members: EnumMember[];
  /** Its members are bits, which a value may combine. */
  flags?: true;
}

export interface EnumMember extends Documented {
  /** The enum's or `as const` object's key, or its `@csName`. A bare literal has none. */
  name?: string;
  value: string | number;
  /** Values that it had before, which are read as this one. */
  formerValues?: (string | number)[];
}

export interface Discrimination {
  tagKey: string;
  /** Each refers to an object declaration. Several cases may share a tag, and one case may have several. */
  cases: { type: NamedRef; tags: Literal[] }[];
}

export interface TaggedUnionDeclaration extends DeclarationBase, Discrimination {
  kind: "taggedUnion";
}

export interface UnionDeclaration extends DeclarationBase {
  kind: "union";
  /** Never nullable. When several read a value without loss, the first wins. */
  cases: TypeRef[];
  /** Set when the object cases all carry a tag, so that an object with another tag is a newer case. */
  objectTags?: { tagKey: string; tags: Literal[] };
  /** A case takes raw JSON or any key. Of the cases that lose nothing, the one that understands most wins. Edition 2. */
  prefersTyped?: true;
}

/** The tagged constants of one namespace, or the properties of one constant object. */
export interface ConstantsDeclaration extends DeclarationBase {
  kind: "constants";
  constants: Constant[];
}

export type Constant = Documented & { name: string } & ({ type: TypeRef; value: Value } | { group: Constant[] });

export interface Alias {
  name: string;
  namespace: string[];
  type: TypeRef;
  location: SourceLocation;
  origin?: Origin;
}
