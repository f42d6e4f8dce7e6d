// What templates see. This is public: docs/templates.md describes it, and a release may add to it but not take away.
// Every string is C# that is ready to print, unless its comment says otherwise.
import type { Declaration, Model } from "../model/declarations";

/** One file to write: a template's name and what it sees. */
export interface Rendering {
  path: string;
  template: string;
  data: object;
}

export interface Annotations {
  /** The lines of the XML summary, escaped. */
  docs: string[];
  /** Without their brackets. */
  attributes: string[];
  /** The JSDoc tags that the tool itself does not read, as plain text. */
  tags: { name: string; text: string }[];
}

export interface FileData {
  namespace: string;
  /** The namespaces that the type names in this data need. */
  usings: string[];
}

/** What a template that is rendered once for each model sees. */
export interface ModelData {
  namespace: string;
  supportNamespace: string;
  /** Sorted by `fullName`. */
  types: TypeData[];
  /** The language-neutral model, routes included. */
  model: Model;
}

export type TypeData = ClassData | EnumData | InterfaceData | UnionData | ConstantsData;

export interface TypeDataBase extends FileData, Annotations {
  /** Without an `@`: for file names, strings and longer names. */
  name: string;
  identifier: string;
  /** With `global::` and the namespace, without type parameters. */
  fullName: string;
  /** `<T, E>`, or empty. */
  typeParameters: string;
  /** The `where` clauses, each after a space, or empty. */
  constraints: string;
  /** Of the type's own file, relative to the output folder. */
  path: string;
  supportNamespace: string;
  /** What the walker found in TypeScript. */
  declaration: Declaration;
}

export interface ClassData extends TypeDataBase {
  kind: "class";
  isAbstract: boolean;
  /** The base class and the interfaces, after ` : `, or empty. */
  baseList: string;
  /** Every member, inherited ones first. */
  members: MemberData[];
  /** The members that this class declares itself. */
  ownMembers: MemberData[];
  /** The dictionary of an index signature, where this class declares one. */
  rest?: { name: string; type: string };
  constants: ConstantData[];
  /** The tags of its unions, where no member fits the interface's property as it is. */
  explicitTags: { type: string; name: string; value: string }[];
  constructors: ConstructorsData;
  /** The body of `ToString()`. */
  description: string;
  codecFactory?: CodecFactoryData;
  /** The second kind for an abstract class. */
  codec: CodecData & (ObjectCodecData | TaggedCodecData);
  /** `codec` on the base class that reads by a table of keys. An abstract class has none. */
  objectCodec?: CodecData;
}

export interface MemberData extends Annotations {
  name: string;
  type: string;
  /** `type` with every name in full, for files with other usings. */
  fullType: string;
  /** The JSON key, as plain text. */
  key: string;
  isOptional: boolean;
  isInherited: boolean;
  /** Otherwise it is a read-only property: a literal, or the tag of an abstract class. */
  isField: boolean;
  /** `new `, `abstract `, `override `, or empty. */
  modifier: string;
  /** A field's default, or a literal's value. */
  value?: string;
}

export interface ConstructorsData {
  /** The statements of the parameterless one. */
  empty: string[];
  /** Empty when the class has no fields. */
  parameters: { type: string; name: string; default?: string }[];
  /** The parameters need a line each. */
  isLong: boolean;
  assignments: string[];
  /** The type that selects the constructor for readers, and that constructor's statements. */
  blankType: string;
  blank: string[];
  hasBase: boolean;
  /** The parameter list of the constructor for readers. */
  blankParameters?: string;
}

export interface ConstantData extends Annotations {
  name: string;
  /** `const` or `static readonly`, or `static` for a group; after `new ` when it hides an inherited one. */
  modifier: string;
  type?: string;
  value?: string;
  /** The constants of a nested class. */
  group?: ConstantData[];
}

export interface ConstantsData extends TypeDataBase {
  kind: "constants";
  constants: ConstantData[];
}

export interface EnumData extends TypeDataBase {
  kind: "enum";
  /** ` : long`, or empty. */
  baseList: string;
  /** Its values are strings in the JSON. */
  isString?: boolean;
  /** `wireValue` is the plain string or number in the JSON. */
  members: (Annotations & { name: string; number: string; wireValue: string | number })[];
  codec: CodecData & { baseArguments: string[]; numberType: string };
}

/** A tagged union. */
export interface InterfaceData extends TypeDataBase {
  kind: "interface";
  /** Missing when the tags are of several types. */
  tag?: { name: string; type: string };
  /** The JSON key of the tag, as plain text. */
  tagKey: string;
  /** `tags` are the plain values in the JSON. */
  cases: { name: string; fullName: string; tags: (string | number | boolean)[] }[];
  codec: CodecData & TaggedCodecData;
}

/** A union without a common tag. */
export interface UnionData extends TypeDataBase {
  kind: "union";
  baseList: string;
  /** The property that gives the value of any case. */
  valueProperty: string;
  cases: { name: string; type: string; index: number; isImplicit: boolean; codec: string }[];
  /** Names of the support library, spelt for this file. */
  support: { wrongCase: string; codec: string };
  description: string;
  codecFactory?: CodecFactoryData;
  codec: CodecData & { empty: string; prefersTyped?: true };
}

/** The class that holds a case with an unknown tag. */
export interface UnknownCaseData extends FileData {
  identifier: string;
  typeParameters: string;
  constraints: string;
  attributes: string[];
  /** The union or abstract class. */
  parent: string;
  raw: { name: string; type: string };
  /** The support interface through which writers get the raw JSON. */
  marker: string;
  tags: { modifier: string; type: string; name: string; value: string }[];
  description: string;
  codecFactory?: CodecFactoryData;
}

/** Lets a generic make the codec for arguments that the model never gives it. */
export interface CodecFactoryData {
  returnType: string;
  marker: string;
  create: string;
  preserve: string;
}

export interface CodecData {
  name: string;
  baseType: string;
  valueType: string;
  readerType: string;
  writerType: string;
  /** One for each type parameter. */
  arguments: { type: string; name: string }[];
  cachedCodecs: CachedCodecData[];
}

export interface CachedCodecData {
  name: string;
  field: string;
  type: string;
  valueType: string;
  create: string;
}

export interface ObjectReadingData {
  /** The type of the instance that is filled, and the expression that makes it. */
  instanceType: string;
  create: string;
  /** `flag` is the local that notes a required member. */
  reads: { key: string; statement: string; flag?: string }[];
  required: { flag: string; whenMissing: string }[];
  readOther: string;
}

export interface ObjectCodecData extends ObjectReadingData {
  table: KeyTableData;
  writes: string[];
  hasRest: boolean;
  /** Forgets what `readOther` has kept, where that keeps anything. */
  clearOthers?: string;
  /** The field for the keys that no member has, where this class declares it. */
  unknownKeys?: { name: string; type: string };
}

export interface KeyTableData {
  type: string;
  /** The expression that makes the table. */
  create: string;
  /** The required ones first. The reader and the writer know each by its index here. */
  members: { key: string; statement: string }[];
  /** The codec's `writes`, with the index of each member in the place of its key. */
  writes: string[];
}

export interface TaggedCodecData {
  tagKey: string;
  formerTagKeys: string[];
  /** `guard` is a further condition for taking the branch. `readInto` is `read` that may reuse `existing`. */
  branches: { tag: string; guard?: string; read: string; readInto: string }[];
  /** Subclasses come before their bases. */
  cases: { type: string; codec: string }[];
  unknownType: string;
  rawName: string;
  empty: string;
  /** For an abstract class: reads the members that every case has. */
  common?: ObjectReadingData;
}

export interface RegistryData extends FileData {
  /** Each takes the types whose names sort before `before`; the last takes the rest. */
  chunks: { index: number; before?: string; entries: RegistryEntry[] }[];
  /** Collections, tuples and the game's own types. */
  others: RegistryEntry[];
  unknownCases: { union: string; unknown: string }[];
}

export interface RegistryEntry {
  type: string;
  codec: string;
}
