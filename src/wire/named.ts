import { decoderOf, readerOf, type Decoder, type Reader } from "./reading";
import { shared } from "./shared";

/** A named type. `describe` runs at the first use, so types can refer to each other in any order. */
export function define<T>(describe: () => Decoder<unknown>): Decoder<T> {
  return decoderOf(lazyReader(describe));
}

/** Makes the decoder of one use of a generic type from the decoders of its arguments. */
export type Generic = <T>(...args: Decoder<unknown>[]) => Decoder<T>;

export function generic(describe: (...args: Decoder<unknown>[]) => Decoder<unknown>): Generic {
  return (...args) => {
    const reader = lazyReader(() => describe(...args));
    return shared("generic", [describe, ...args], reader);
  };
}

function lazyReader(describe: () => Decoder<unknown>): Reader {
  let reader: Reader | undefined;
  return (value, run) => run.read((reader ??= readerOf(describe())), value);
}
