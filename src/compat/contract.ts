import type { SourceLocation } from "../model/declarations";
import type { Literal, NumberFormat } from "../model/types";

/**
 * What a build speaks: the model without anything that JSON does not show. Snapshots store it, less the locations,
 * so a change to these types needs a new snapshot version.
 */
export interface Contract {
  routes: RouteContract[];
  types: Definition[];
}

export const TEXT_SCALARS = ["string", "uuid", "date", "bytes", "bigint", "bigint-int64", "bigint-uint64"] as const;

export type Scalar = (typeof TEXT_SCALARS)[number] | NumberFormat | "boolean" | "json" | "never";

export type Shape =
  | Scalar
  | { literal: Literal }
  | { nullable: Shape }
  | { list: Shape }
  | MapShape
  | { tuple: Element[] }
  | ObjectShape
  | Reference
  | { parameter: number };

export interface MapShape {
  map: Shape;
  key: Shape;
  /** Every value of the key's enum is present. */
  total?: true;
}

export interface Element {
  type: Shape;
  arity?: "optional" | "rest";
}

export interface ObjectShape {
  members: Field[];
  rest?: Shape;
}

export interface Field {
  key: string;
  type: Shape;
  optional?: true;
  /** A reader fills it in when it is missing. */
  hasDefault?: true;
  onlyIn?: "request" | "reply";
  /** A query parameter that is sent as JSON text. */
  asJson?: true;
  location?: SourceLocation;
}

export interface Reference {
  ref: string;
  args?: Shape[];
}

export interface EnumBody {
  values: Literal[];
}

export interface UnionBody {
  cases: Shape[];
  /** The member that tells the object cases apart, and its known values. */
  tag?: { key: string; values: Literal[] };
}

export type Body = ObjectShape | EnumBody | UnionBody | { alias: Shape };

export type Definition = Body & {
  name: string;
  parameters?: number;
  /** The name was made up from the place of its use. */
  inline?: true;
  /** Exported although no route uses it, so it may travel in either direction. */
  standalone?: true;
  location?: SourceLocation;
};

export interface RouteContract {
  /** As routers write it: `GET /players/:id`. */
  route: string;
  /** With the names of the parameters left out. */
  pattern: string;
  api: string;
  path?: Field[];
  query?: Shape;
  headers?: Shape;
  files?: Shape;
  body?: { type: Shape; optional?: true };
  /** Missing when the client reads none. */
  reply?: "file" | { type: Shape };
  location?: SourceLocation;
}

/** A copy of `shape` with `change` applied to the shapes directly inside it. */
export function mapShapes<T extends Shape | Body>(shape: T, change: (part: Shape) => Shape): T;
export function mapShapes(shape: Shape | Body, change: (part: Shape) => Shape): Shape | Body {
  const inType = <T extends { type: Shape }>(holder: T): T => ({ ...holder, type: change(holder.type) });
  if (typeof shape === "string") return shape;
  if ("nullable" in shape) return { nullable: change(shape.nullable) };
  if ("list" in shape) return { list: change(shape.list) };
  if ("map" in shape) return { ...shape, map: change(shape.map), key: change(shape.key) };
  if ("tuple" in shape) return { tuple: shape.tuple.map(inType) };
  if ("members" in shape)
    return { ...shape, members: shape.members.map(inType), rest: shape.rest && change(shape.rest) };
  if ("ref" in shape) return { ...shape, args: shape.args?.map(change) };
  if ("cases" in shape) return { ...shape, cases: shape.cases.map(change) };
  if ("alias" in shape) return { ...shape, alias: change(shape.alias) };
  return shape;
}

/** A shape with its outermost name looked up. */
export type Resolved = Exclude<Shape, Reference> | EnumBody | UnionBody;

export class Definitions {
  private readonly byName: Map<string, Definition>;

  constructor(readonly all: readonly Definition[]) {
    this.byName = new Map(all.map((definition) => [definition.name, definition]));
  }

  get(name: string): Definition | undefined {
    return this.byName.get(name);
  }

  /** The definition that `shape` names, if it is a reference. */
  of(shape: Shape): Definition | undefined {
    return typeof shape === "object" && "ref" in shape ? this.get(shape.ref) : undefined;
  }

  resolve(shape: Shape): Resolved {
    if (typeof shape === "string" || !("ref" in shape)) return shape;
    const { args } = shape;
    const fill = (part: Shape): Shape =>
      typeof part === "object" && "parameter" in part ? (args?.[part.parameter] ?? "json") : mapShapes(part, fill);
    const definition = this.get(shape.ref)!;
    const body: Body = args ? mapShapes<Body>(definition, fill) : definition;
    return "alias" in body ? this.resolve(body.alias) : body;
  }
}

type KeysOf<T> = T extends object ? keyof T : never;

/** Narrows a shape or a body by the key that marks its kind. */
export function is<T extends Shape | Body, K extends KeysOf<T>>(
  shape: T,
  key: K,
): shape is Extract<T, Record<K, unknown>> {
  return typeof shape === "object" && key in shape;
}

/** The shape as a message shows it. */
export function describeShape(shape: Shape): string {
  if (typeof shape === "string") return shape === "float64" ? "number" : shape === "json" ? "any JSON" : shape;
  if ("literal" in shape) return JSON.stringify(shape.literal);
  if ("nullable" in shape) return shape.nullable === "never" ? "null" : `${describeShape(shape.nullable)} | null`;
  if ("list" in shape) return `Array<${describeShape(shape.list)}>`;
  if ("map" in shape) return `Record<${describeShape(shape.key)}, ${describeShape(shape.map)}>`;
  if ("tuple" in shape) return `[${shape.tuple.map(describeElement).join(", ")}]`;
  if ("members" in shape) return `{ ${shape.members.map(({ key }) => key).join(", ")} }`;
  if ("parameter" in shape) return `T${shape.parameter + 1}`;
  return shape.args ? `${shape.ref}<${shape.args.map(describeShape).join(", ")}>` : shape.ref;
}

function describeElement({ type, arity }: Element): string {
  return arity === "rest" ? `...${describeShape({ list: type })}` : describeShape(type) + (arity ? "?" : "");
}
