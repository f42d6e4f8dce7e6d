import { invoke } from "../../flow/calls";
import type { Flow } from "../../flow/flow";
import type { Loss } from "../../flow/losses";
import { newObject, setMember } from "../../flow/members";
import { flattened, isNullish, method, UNDEFINED, UNKNOWN } from "../../flow/values";
import type { Call, Instance, Library, Tracked, Value } from "../../flow/values";
import { REPLY, REQUEST } from "../../http/losses";
import { isFrom, lastNameOf } from "../../http/server";
import { ReplyTrail } from "./reply-trail";

/* NestJS's decorators as values, so that the engine can apply them through any code of the user's own. */

/** One use of a decorator from `createParamDecorator`. */
export interface Extractor {
  factory: Value;
  data: Value;
  /** The call of `createParamDecorator`. */
  node: Call["node"];
}

/** What the decorators of one class, method or parameter have done to it. */
export class Applied {
  readonly guards: Value[] = [];
  readonly interceptors: Value[] = [];
  readonly pipes: Value[] = [];
  readonly extractors: Extractor[] = [];
  /** The functions that were put in the place of the method, with the names of their decorators. */
  readonly wrappers: { name: string; value: Value }[] = [];
  /** What the method returns to those. */
  readonly trail: ReplyTrail;
  readonly losses: Loss[] = [];
  readonly metadata: Instance;

  constructor(private readonly flow: Flow) {
    this.trail = new ReplyTrail(flow);
    this.metadata = newObject(flow);
  }

  /** Stands for all that a decorator is given: the class, the descriptor, and the method in it. */
  targetFor(name: string): Tracked {
    const target: Tracked = {
      kind: "tracked",
      subject: this,
      get: (key) => (["value", "constructor", "prototype"].includes(key ?? "") ? target : UNKNOWN),
      set: (key, value) => void (key === "value" && this.wrappers.push({ name, value })),
      call: () => this.trail.whole,
      passedTo: ({ method: called, args }) => void (called === "defineMetadata" && this.setMetadata(args[0], args[1])),
    };
    return target;
  }

  setMetadata(key: Value | undefined, value = UNDEFINED): void {
    setMember(this.flow, this.metadata, key && metadataKeyOf(this.flow, key), value);
  }
}

/** A symbol, or a decorator from `Reflector.createDecorator`, is known by the constant that holds it. */
export function metadataKeyOf({ code }: Flow, key: Value): string | undefined {
  if (key.kind === "constant") return JSON.stringify(key.value);
  const identity = key.kind === "tracked" ? key.subject : key.declaration;
  return identity && `#${code.memo.idOf(identity)}`;
}

/** The result of a call of one of NestJS's exports, where that bears on the wire. */
export function callNest(flow: Flow, callee: Library, { args, node }: Call): Value | undefined {
  if (!isFrom(callee, ["@nestjs/common", "@nestjs/core"])) return undefined;
  const [first = UNDEFINED, second] = args;
  switch (lastNameOf(callee)) {
    case "UseGuards":
      return decorator(({ guards }) => guards.push(...flattened(args)), [REQUEST]);
    case "UseInterceptors":
      return decorator(({ interceptors }) => interceptors.push(...flattened(args)), [REQUEST, REPLY]);
    case "UsePipes":
      return decorator(({ pipes }) => pipes.push(...flattened(args)), [REQUEST]);
    case "SetMetadata":
      return decorator((applied) => applied.setMetadata(first, second));
    case "createDecorator":
      return metadataDecorator(flow);
    case "createParamDecorator":
      return method(({ args: [data = UNDEFINED] }) =>
        decorator(({ extractors }) => extractors.push({ factory: first, data, node }), [REQUEST]),
      );
    case "applyDecorators":
      return method((call) => {
        for (const bundled of flattened(args)) invoke(flow, { node, callee: bundled, args: call.args });
        return UNDEFINED;
      });
    case "mixin":
      return first;
    default:
      return undefined;
  }
}

function decorator(apply: (applied: Applied) => void, stakes: readonly string[] = []): Value {
  const call = ({ args: [target] }: Call): Value => {
    if (target?.kind === "tracked" && target.subject instanceof Applied) apply(target.subject);
    return UNDEFINED;
  };
  return { ...method(call), stakes };
}

/** Without an argument, its value is an empty object. */
function metadataDecorator(flow: Flow): Value {
  const made: Value = method(({ args: [value] }) =>
    decorator((applied) => applied.setMetadata(made, isNullish(value) ? newObject(flow) : value)),
  );
  return made;
}
