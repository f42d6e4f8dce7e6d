import { withAttachments } from "./stringify";

/** As much of the module `socket.io-parser` as is used here. */
interface Parser {
  Encoder: new () => { encode(packet: never): unknown[] };
  Decoder: unknown;
}

/**
 * socket.io's `parser` option, for events that hold a `Map`, a `Set` or a `bigint`. Bytes stay attachments.
 * Give it the module `socket.io-parser`. An `emit` then throws `WireError` where `stringify` would.
 */
export function socketIoParser({ Encoder, Decoder }: Parser): Parser {
  // The encoder also takes a replacer, but it empties each Map before that runs when an event has bytes too.
  class WireEncoder extends Encoder {
    override encode(packet: { data?: unknown }): unknown[] {
      return super.encode({ ...packet, data: withAttachments(packet.data) } as never);
    }
  }
  return { Encoder: WireEncoder, Decoder };
}
