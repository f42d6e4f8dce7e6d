import { EDITIONS } from "../model/editions";
import { LIMITS } from "../model/limits";
import * as wire from "../wire/decoders";
import { WireError } from "../wire/error";
import type { Decoder } from "../wire/reading";
import { NUMBER_RANGES } from "../wire/ranges";
import { TEXT_SCALARS, type Body, type Contract, type Definition, type Shape } from "./contract";
import { Definitions, is, mapShapes, topShapesOf } from "./shapes";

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
      object({ tuple: elements }),
      object({ members: fields }, { rest: shape }),
      object({ parameter: index }),
    ]),
  );
  const names = wire.list(wire.string);
  const direction = wire.oneOf(["request", "reply"]);
  const elements = wire.list(object({ type: shape }, { arity: wire.oneOf(["optional", "rest"]), name: wire.string }));
  const fields = wire.list(
    object(
      { key: wire.string, type: shape },
      {
        optional: flag,
        hasDefault: flag,
        asJson: flag,
        onlyIn: direction,
        separator: wire.string,
        requiredByValidator: flag,
        formerly: names,
      },
    ),
  );
  const values = wire.list(literal);
  const meanings = wire.list(object({ value: literal }, { name: wire.string, formerly: values }));
  const ofAnyType = { parameters: index, inline: flag, standalone: flag, alsoAs: direction, keepsUnknown: flag };
  const definition = (body: Members, optional: Members = {}): Decoder<unknown> =>
    object({ name: wire.string, ...body }, { ...ofAnyType, ...optional });
  const type = wire.union([
    definition({ members: fields }, { rest: shape }),
    definition({ values }, { meanings, flags: flag }),
    definition({ cases: wire.list(shape) }, { tag: object({ key: wire.string, values }, { meanings }) }),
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
      form: flag,
      reply: wire.union([wire.oneOf(["file"]), object({ type: shape })]),
      behind: names,
    },
  );
  const answer = object(
    { form: wire.oneOf(["plain", "errorFirst", "flagFirst"]), values: elements },
    { reason: shape, optional: flag },
  );
  const event = object(
    { event: wire.string, direction: wire.oneOf(["toServer", "toClient"]), arguments: elements },
    { answer, gateway: flag },
  );
  const channel = object(
    { channel: wire.string, pattern: wire.string, names },
    { keys: names, toServer: shape, toClient: shape, events: wire.list(event) },
  );
  return object(
    { format: wire.string, version: index, routes: wire.list(route), types: wire.list(type) },
    { edition: wire.oneOf(EDITIONS), channels: wire.list(channel) },
  );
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

function problemOfReferences({ routes, channels = [], types }: Contract): string | undefined {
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
  for (const service of [...routes, ...channels]) Object.values(topShapesOf(service)).flat().forEach(visit);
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
