import type { Member } from "../../model/declarations";
import { payloadsOf, type Service } from "../../model/services";
import { nullable } from "../../model/type-refs";
import { isObjectDraft, type Draft, type Drafts } from "../drafts/drafts";
import { reachable } from "./reachable";

/** In a reply, null and absent mean the same for an optional member. A request must be able to say either. */
export function allowNullInRequests(drafts: Drafts, services: readonly Service[]): void {
  const requests = services.flatMap(payloadsOf).filter(({ direction }) => direction === "toServer");
  const types = requests.map(({ holder }) => holder.type);
  const sent = membersOf([...reachable(drafts, [], types, false)]);
  // A parent and its heirs share the facts of a member, and must agree on its type.
  const facts = new Set(sent.map((member) => drafts.facts.get(member)).filter((it) => it?.takesNull));
  if (facts.size === 0) return;
  for (const member of membersOf(drafts.all())) {
    if (facts.has(drafts.facts.get(member))) member.type = nullable(member.type);
  }
}

function membersOf(drafts: readonly Draft[]): Member[] {
  return drafts.filter(isObjectDraft).flatMap(({ declaration }) => declaration.members);
}
