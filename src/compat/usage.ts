import type { Declaration, Model } from "../model/declarations";
import { payloadsOf, typesOfServices, type Payload } from "../model/services";
import { partsOf, typeKey, typesOf } from "../model/type-refs";
import type { TypeRef } from "../model/types";

/** Which types the routes and channels of a model carry. Each set has `typeKey`s, and `#id` for a declaration. */
export class Usage {
  private readonly inRequests: Set<string>;
  private readonly inReplies: Set<string>;
  private readonly inChannels: Set<string>;

  constructor(
    { apis, channels = [] }: Model,
    private readonly declarations: ReadonlyMap<string, Declaration>,
  ) {
    const payloads = apis.flatMap(payloadsOf);
    const travelling = (way: Payload["direction"]): TypeRef[] =>
      payloads.filter(({ direction }) => direction === way).map(({ holder }) => holder.type);
    this.inRequests = this.reachedFrom(travelling("toServer"));
    this.inReplies = this.reachedFrom(travelling("toClient"));
    this.inChannels = this.reachedFrom(typesOfServices(channels));
  }

  hasType(type: TypeRef): boolean {
    return this.has(typeKey(type));
  }

  hasDeclaration({ id }: Declaration): boolean {
    return this.has(`#${id}`);
  }

  /** For a type that is tagged itself and that routes carry one way, the other way. A channel would explain the tag. */
  directionLeftOpen({ id, kind, root, byAll }: Declaration): "request" | "reply" | undefined {
    const key = `#${id}`;
    if (!root || byAll || kind === "enum" || this.inChannels.has(key)) return undefined;
    if (this.inRequests.has(key) === this.inReplies.has(key)) return undefined;
    return this.inReplies.has(key) ? "request" : "reply";
  }

  private has(key: string): boolean {
    return this.inRequests.has(key) || this.inReplies.has(key) || this.inChannels.has(key);
  }

  private reachedFrom(types: TypeRef[]): Set<string> {
    const reached = new Set<string>();
    const entered = new Set<string>();
    const pending = [...types];
    for (const type of pending) {
      reached.add(typeKey(type));
      pending.push(...partsOf(type));
      if (type.kind !== "named" || entered.has(type.id)) continue;
      entered.add(type.id);
      reached.add(`#${type.id}`);
      const declaration = this.declarations.get(type.id)!;
      // A parent's members travel with its child. The other cases of a hierarchy do not.
      const base = declaration.kind === "object" ? declaration.base : undefined;
      const parent = base && this.declarations.get(base.id);
      const skipped = parent?.kind === "object" && parent.hierarchy ? base : undefined;
      for (const part of typesOf(declaration)) if (part !== skipped) pending.push(part);
    }
    return reached;
  }
}
