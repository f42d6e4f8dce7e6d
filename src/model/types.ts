/** What can stand where a type is expected. Plain data: it survives `JSON.stringify`. */
export type TypeRef =
  | { kind: "string" }
  | { kind: "uuid" }
  | { kind: "boolean" }
  /** `asText`: a decimal string on the wire, `always` or as a database driver `sometimes` gives it. */
  | { kind: "number"; format: NumberFormat; asText?: "always" | "sometimes" }
  /** A decimal string on the wire. */
  | { kind: "bigint"; format: "unbounded" | "int64" | "uint64" }
  /** An ISO 8601 string on the wire. With `declaredAsString` TypeScript holds that string, not a `Date`. */
  | { kind: "date"; declaredAsString?: true }
  /** Base64 on the wire. */
  | { kind: "bytes"; declaredAsBuffer?: true }
  /** An array of numbers on the wire, or the object with the keys "0", "1"... that `JSON.stringify` makes of it. */
  | { kind: "typedArray"; name: TypedArrayName }
  /** Any JSON, null included. `fallback` marks one that was not declared `any`, `unknown`, `object` or `{}`. */
  | {
      kind: "json";
      fallback?: true;
      /** @internal With `withHandles`: a `@csType` asks for it. */
      isChosen?: true;
    }
  /** No value at all. The type `null` is a nullable `never`. */
  | { kind: "never" }
  | LiteralRef
  /** `declaredAsUndefined`: `T | undefined` where nothing can be left out, as in an array. It is null on the wire. */
  | { kind: "nullable"; inner: TypeRef; declaredAsUndefined?: true }
  | { kind: "list"; element: TypeRef }
  | { kind: "set"; element: TypeRef }
  | MapRef
  | TupleRef
  | NamedRef
  | { kind: "parameter"; name: string }
  | CustomRef;

export type NumberFormat =
  "float64" | "float32" | "decimal" | "int8" | "int16" | "int32" | "int64" | "uint8" | "uint16" | "uint32" | "uint64";

export type TypedArrayName =
  | "Int8Array"
  | "Uint8ClampedArray"
  | "Int16Array"
  | "Uint16Array"
  | "Int32Array"
  | "Uint32Array"
  | "Float32Array"
  | "Float64Array"
  | "BigInt64Array"
  | "BigUint64Array";

export type Literal = string | number | boolean;

/** Only the whole type of a required member. Elsewhere a literal is an enum with one member, or a boolean. */
export interface LiteralRef {
  kind: "literal";
  value: Literal;
  /** Set when the literal is a member of a declared enum. */
  enumId?: string;
}

/** An object on the wire. Its key is a string, uuid, number, bigint or enum. */
export interface MapRef {
  kind: "map";
  key: TypeRef;
  value: TypeRef;
  /** What TypeScript holds: a `Map`, or a plain object. */
  form: "map" | "record";
  /** `Record<SomeEnum, V>` without `Partial`: TypeScript promises every key. */
  total?: true;
}

export interface TupleRef {
  kind: "tuple";
  /** At most one element is a `rest`, and its `type` is that of one item. Required elements may follow it. */
  elements: TupleElement[];
}

export interface TupleElement {
  type: TypeRef;
  arity: "required" | "optional" | "rest";
  label?: string;
}

export interface NamedRef {
  kind: "named";
  /** The `id` of a declaration of the same model. */
  id: string;
  /** One for each type parameter of that declaration. */
  args: TypeRef[];
}

/** A type that the target language already has: an engine struct, or the user's own with a converter. */
export interface CustomRef {
  kind: "custom";
  name: string;
  converter?: string;
  valueType?: boolean;
  /** What TypeScript declares, and so what the JSON looks like. */
  wire: TypeRef;
}

/** A constant or a default. It is read together with its type: an enum member is just its wire value. */
export type Value =
  | { kind: "null" }
  | { kind: "literal"; value: Literal }
  | { kind: "bigint"; digits: string }
  | { kind: "date"; iso: string }
  /** An array, tuple, `Set` or byte array. */
  | { kind: "items"; items: Value[] }
  /** An object literal, `Map` or `new Dto(...)`, keyed by TypeScript names. Members left out keep their defaults. */
  | { kind: "entries"; entries: [key: string, value: Value][] };
