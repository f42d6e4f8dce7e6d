import { LIMITS } from "../model/limits";
import * as wire from "../wire/decoders";
import { WireError } from "../wire/error";
import type { Decoder } from "../wire/reading";
import { NUMBER_RANGES } from "../wire/ranges";
import {
  Definitions,
  is,
  mapShapes,
  TEXT_SCALARS,
  type Body,
  type Contract,
  type Definition,
  type Shape,
} from "./contract";

type Members = Record<string, Decoder<unknown>>;

function object(required: Members, optional: Members = {}): Decoder<unknown> {
  const list = (members: Members, isOptional: boolean): Parameters<typeof wire.object>[0] =>
    Object.entries(members).map(([key, type]) => ({ key, type, optional: isOptional }));
  // Any other key is refused: it could make an entry pass for another kind.
  return wire.object([...list(required, false), ...list(optional, true)], { rest: wire.never });
}

function contractDecoder(): Decoder<unknown> {
  const flag = wire.oneOf([true]);
  const index = wire.number("uint8");
  const literal = wire.union([wire.string, wire.number(), wire.boolean]);
  const shape: Decoder<unknown> = wire.define(() =>
    wire.union([
      wire.oneOf([...TEXT_SCALARS, ...Object.keys(NUMBER_RANGES), "boolean", "json", "never"]),
      object({ ref: wire.string }, { args: wire.list(shape) }),
      object({ literal }),
      object({ nullable: shape }),
      object({ list: shape }),
      object({ map: shape, key: shape }, { total: flag }),
      object({ tuple: wire.list(object({ type: shape }, { arity: wire.oneOf(["optional", "rest"]) })) }),
      object({ members: fields }, { rest: shape }),
      object({ parameter: index }),
    ]),
  );
  const onlyIn = wire.oneOf(["request", "reply"]);
  const fields = wire.list(
    object({ key: wire.string, type: shape }, { optional: flag, hasDefault: flag, asJson: flag, onlyIn }),
  );
  const definition = (body: Members, optional: Members = {}): Decoder<unknown> =>
    object({ name: wire.string, ...body }, { parameters: index, inline: flag, standalone: flag, ...optional });
  const type = wire.union([
    definition({ members: fields }, { rest: shape }),
    definition({ values: wire.list(literal) }),
    definition({ cases: wire.list(shape) }, { tag: object({ key: wire.string, values: wire.list(literal) }) }),
    definition({ alias: shape }),
  ]);
  const route = object(
    { route: wire.string, pattern: wire.string, api: wire.string },
    {
      path: fields,
      query: shape,
      headers: shape,
      files: shape,
      body: object({ type: shape }, { optional: flag }),
      reply: wire.union([wire.oneOf(["file"]), object({ type: shape })]),
    },
  );
  return object({ format: wire.string, version: index, routes: wire.list(route), types: wire.list(type) });
}

/** Why `parsed` is no contract. A snapshot is committed, so a merge or an editor may have changed it. */
export function problemOfContract(parsed: unknown): string | undefined {
  try {
    contractDecoder()(parsed);
  } catch (failure) {
    if (!(failure instanceof WireError)) throw failure;
    return `it is damaged at ${failure.path.slice(0, 200)}`;
  }
  if (holdsNull(parsed)) return "it is damaged: it holds a null";
  return problemOfReferences(parsed as Contract);
}

function holdsNull(value: unknown): boolean {
  return value === null || (typeof value === "object" && Object.values(value).some(holdsNull));
}

function problemOfReferences({ routes, types }: Contract): string | undefined {
  const definitions = new Definitions(types);
  let problem: string | undefined;
  const visit = (shape: Shape): Shape => {
    if (is(shape, "ref")) {
      const target = definitions.get(shape.ref);
      if (!target || is(target, "alias")) problem ??= `it refers to the type "${shape.ref}", which it does not define`;
    }
    return mapShapes(shape, visit);
  };
  for (const type of types) mapShapes<Body>(type, visit);
  for (const { path, query, headers, files, body, reply } of routes) {
    const shapes = [
      { members: path ?? [] },
      query,
      headers,
      files,
      body?.type,
      reply === "file" ? undefined : reply?.type,
    ];
    for (const shape of shapes) if (shape) visit(shape);
  }
  const growing = problem ? undefined : everGrowing(definitions);
  return growing ? `the arguments of its generic type "${growing.name}" grow without end` : problem;
}

/** Passes on how deep each generic's arguments can get. Without a cycle that wraps them, that settles. */
function everGrowing(definitions: Definitions): Definition | undefined {
  const depths = new Map<string, number>();
  const pending = definitions.all.filter(({ parameters }) => parameters);
  for (const generic of pending) {
    let growing: Definition | undefined;
    const depthOf = (shape: Shape): number => {
      if (is(shape, "parameter")) return depths.get(`${shape.parameter} ${generic.name}`) ?? 0;
      const parts: number[] = [];
      mapShapes(shape, (part) => (parts.push(depthOf(part)), part));
      const target = definitions.of(shape);
      parts.forEach((depth, index) => {
        if (!target || depth <= (depths.get(`${index} ${target.name}`) ?? 0)) return;
        depths.set(`${index} ${target.name}`, depth);
        if (depth > LIMITS.jsonDepth) growing = target;
        pending.push(target);
      });
      return Math.max(-Infinity, ...parts) + 1;
    };
    mapShapes<Body>(generic, (part) => (depthOf(part), part));
    if (growing) return growing;
  }
  return undefined;
}
