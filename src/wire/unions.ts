import type { Literal } from "../model/types";
import { decoderOf, Fault, readerOf, wrongToken, wrongValue, type Decoder, type Reader } from "./reading";
import { listValues } from "./scalars";
import { getOwn, isJsonObject, sentKey } from "./values";

/** Takes the case that fits and loses least. The first wins a tie. */
export function union(cases: readonly Decoder<unknown>[]): Decoder<unknown> {
  return decoderOf(bestOf(cases.map(readerOf)));
}

/** For `Pass | object`: takes the case that understands most of the value, and keeps the keys that it does not name. */
export function typedOrRaw(cases: readonly Decoder<unknown>[]): Decoder<unknown> {
  const read = bestOf(cases.map(readerOf));
  return decoderOf((value, run) => run.readKeeping(read, value));
}

function bestOf(cases: Reader[]): Reader {
  if (cases.length === 1) return cases[0]!;
  return (value, run) => {
    let best: Reader | undefined;
    let leastLosses = Infinity;
    let nearest: Fault | undefined;
    for (const read of cases) {
      const verdict = run.judge(read, value);
      if (verdict instanceof Fault) {
        if (!verdict.wrongToken && (!nearest || verdict.depth > nearest.depth)) nearest = verdict;
      } else if (verdict < leastLosses) {
        best = read;
        leastLosses = verdict;
        if (verdict === 0) break;
      }
    }
    // The case that got furthest is most likely the one that the sender meant.
    return best ? run.read(best, value) : (nearest ?? wrongToken("a case of the union", value));
  };
}

export interface TaggedCase {
  tags: readonly Literal[];
  type: Decoder<unknown>;
}

/** Takes the case that the member `tagKey` names. */
export function tagged(
  tagKey: string,
  cases: readonly TaggedCase[],
  formerKeys: readonly string[] = [],
): Decoder<unknown> {
  const sharing = new Map<Literal, Reader[]>();
  for (const { tags, type } of cases) {
    for (const tag of tags) sharing.set(tag, [...(sharing.get(tag) ?? []), readerOf(type)]);
  }
  const byTag = new Map<unknown, Reader>([...sharing].map(([tag, readers]) => [tag, bestOf(readers)]));
  const expected = listValues([...sharing.keys()]);
  return decoderOf((value, run) => {
    if (!isJsonObject(value)) return wrongToken("an object", value);
    const tag = getOwn(value, sentKey(value, tagKey, formerKeys));
    const read = byTag.get(tag);
    return read ? read(value, run) : wrongValue(expected, tag).at(tagKey);
  });
}
