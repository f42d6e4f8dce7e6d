import { decoderOf, type Decoder, type Reader } from "./reading";

interface Branch {
  byLabel: Map<string, Decoder<unknown>>;
  byNextPart: WeakMap<object, Branch>;
}

const newBranch = (): Branch => ({ byLabel: new Map(), byNextPart: new WeakMap() });
const root = newBranch();

/**
 * The one decoder for a label and its parts, made from `reader` at the first call. Equal types must be one decoder: otherwise a
 * recursive generic union would make new ones at each level, and no remembered verdict would ever be found again.
 */
export function shared<T>(label: string, parts: readonly object[], reader: Reader): Decoder<T> {
  let branch = root;
  for (const part of parts) {
    let next = branch.byNextPart.get(part);
    if (!next) branch.byNextPart.set(part, (next = newBranch()));
    branch = next;
  }
  if (!branch.byLabel.has(label)) branch.byLabel.set(label, decoderOf(reader));
  return branch.byLabel.get(label) as Decoder<T>;
}
