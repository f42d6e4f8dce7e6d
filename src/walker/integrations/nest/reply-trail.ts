import { invoke } from "../../flow/calls";
import type { Flow } from "../../flow/flow";
import { isNullish, UNDEFINED, UNKNOWN, type Call, type Tracked, type Value } from "../../flow/values";

/** Among the keys of a part, any item of a list. */
export const ITEM = "[]";

/** Methods whose result has the type of their owner. */
const KEEP_OWNER = ["filter", "slice", "sort", "toSorted", "reverse"];

/** What a tracked value stands for when it is the result of a route's method, or comes from that. */
export class ReplyPart {
  /** `keys` lead to it from the result. Without them it is made from the result in some other way. */
  constructor(readonly keys?: string[]) {}
}

export function replyPartIn(value: Value): ReplyPart | undefined {
  return value.kind === "tracked" && value.subject instanceof ReplyPart ? value.subject : undefined;
}

/** A key that is written into the result or taken out of it, by the keys that lead there. */
export interface Edit {
  keys: string[];
  isRemoved: boolean;
}

/** Stands for the result of a route's method in the code around it, and keeps what that code does with it. */
export class ReplyTrail {
  readonly edits: Edit[] = [];
  /** The calls that are given it, and are not followed. */
  readonly handedTo: Call[] = [];
  private readonly parts = new Map<string, Tracked>();

  constructor(private readonly flow: Flow) {}

  get whole(): Tracked {
    return this.at([]);
  }

  private at(keys: string[] | undefined): Tracked {
    const id = JSON.stringify(keys ?? null);
    if (!this.parts.has(id)) this.parts.set(id, this.newPart(keys));
    return this.parts.get(id)!;
  }

  private newPart(keys: string[] | undefined): Tracked {
    const set = (key: string, value: Value): void => {
      if (keys) this.edits.push({ keys: [...keys, key], isRemoved: isNullish(value) && !value.mayChange });
    };
    return {
      kind: "tracked",
      subject: new ReplyPart(keys),
      get: (key) => this.at(keys && key !== undefined ? [...keys, key] : undefined),
      set,
      delete: (key) => set(key, UNDEFINED),
      call: (call) => this.callOn(call),
      item: () => this.at(keys && [...keys, ITEM]),
      passedTo: (call) => {
        this.handedTo.push(call);
        const sources = call.method === "assign" ? call.args.slice(1) : [];
        for (const source of sources.filter((it) => it.kind === "object"))
          for (const [key, { value }] of source.members) set(key, value);
      },
    };
  }

  private callOn({ self = UNKNOWN, method = "", args: [callee], node }: Call): Value {
    if (callee && self.kind === "tracked" && (method === "map" || method === "forEach"))
      invoke(this.flow, { node, callee, args: [self.item?.() ?? UNKNOWN, UNKNOWN] });
    return KEEP_OWNER.includes(method) ? self : this.at(undefined);
  }
}
