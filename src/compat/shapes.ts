import type {
  Body,
  ChannelContract,
  Definition,
  Element,
  EnumBody,
  EventContract,
  Reference,
  RouteContract,
  Shape,
  UnionBody,
} from "./contract";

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

  /** The names of all the types that stand in `shapes`, at any depth. */
  namesIn(shapes: readonly Shape[]): Set<string> {
    const names = new Set<string>();
    const visit = (shape: Shape): Shape => {
      if (is(shape, "ref")) names.add(shape.ref);
      return mapShapes(shape, visit);
    };
    shapes.forEach(visit);
    for (const name of names) mapShapes<Body>(this.get(name)!, visit);
    return names;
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

/** The shapes at the top of a route or a channel. */
export function topShapesOf(service: RouteContract | ChannelContract): Record<"request" | "reply", Shape[]> {
  const present = (shapes: (Shape | undefined)[]): Shape[] => shapes.filter((shape) => shape !== undefined);
  if ("route" in service) {
    const { path = [], query, headers, files, body, reply } = service;
    return {
      request: present([{ members: path }, query, headers, files, body?.type]),
      reply: typeof reply === "object" ? [reply.type] : [],
    };
  }
  const travelling = (way: EventContract["direction"]): Shape[] => {
    const ofEvents = (service.events ?? []).flatMap(({ direction, arguments: sent, answer }) =>
      direction === way ? [{ tuple: sent }] : [answer && { tuple: answer.values }, answer?.reason],
    );
    return present([service[way], ...ofEvents]);
  };
  return { request: travelling("toServer"), reply: travelling("toClient") };
}
