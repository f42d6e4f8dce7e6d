import { Decoder as PacketDecoder, type Packet, PacketType } from "socket.io-parser";
import { ATTACHMENT, type Direction, type SocketPayload } from "../traffic";
import type { Frame } from "./decoder";

/** engine.io's other packets open, close, ping and upgrade. */
const MESSAGE = "4";
/** Events that are never acknowledged must not pile up. */
const MOST_AWAITED = 10_000;

/** The events and acknowledgements of one connection, over either transport. */
export class SocketIoSession {
  private readonly decoders = { toServer: this.newDecoder(), toClient: this.newDecoder() };
  /** The names of the events that wait for an acknowledgement. */
  private readonly awaited = new Map<string, string>();
  private readonly recoveringNamespaces = new Set<string>();
  private readonly decoded: Packet[] = [];

  constructor(private readonly emit: (direction: Direction, payload: SocketPayload) => void) {}

  add(direction: Direction, frame: Frame): void {
    if (frame.kind === "skipped") return this.skip(direction, frame);
    if (frame.kind === "text" && !frame.text.startsWith(MESSAGE)) return;
    try {
      this.decoders[direction].add(frame.kind === "text" ? frame.text.slice(1) : ATTACHMENT);
    } catch {
      // As with a parser of the server's own, such as MessagePack.
      return this.skip(direction, { kind: "skipped", reason: "unreadable" });
    }
    for (const packet of this.decoded.splice(0)) this.take(direction, packet);
  }

  private newDecoder(): PacketDecoder {
    // The server has already applied its own limit.
    const decoder = new PacketDecoder({ maxAttachments: Infinity });
    decoder.on("decoded", (packet) => this.decoded.push(packet));
    return decoder;
  }

  private skip(direction: Direction, payload: SocketPayload): void {
    this.decoders[direction].destroy();
    this.emit(direction, payload);
  }

  private take(direction: Direction, { type, nsp: namespace, id, data }: Packet): void {
    if (type === PacketType.CONNECT) {
      if (direction === "toClient" && data?.pid) this.recoveringNamespaces.add(namespace);
    } else if (type === PacketType.EVENT) {
      const [event, ...args] = data as unknown[];
      const name = String(event);
      if (id !== undefined) this.awaited.set(`${direction} ${id} ${namespace}`, name);
      if (this.awaited.size > MOST_AWAITED) this.awaited.delete(this.awaited.keys().next().value!);
      const mayEndInOffset = direction === "toClient" && this.recoveringNamespaces.has(namespace);
      const extras = { ...(id !== undefined && { id }), ...(mayEndInOffset && { mayEndInOffset }) };
      this.emit(direction, { kind: "event", namespace, name, args, ...extras });
    } else if (type === PacketType.ACK && id !== undefined) {
      const key = `${direction === "toServer" ? "toClient" : "toServer"} ${id} ${namespace}`;
      const name = this.awaited.get(key);
      this.awaited.delete(key);
      this.emit(direction, { kind: "ack", namespace, ...(name !== undefined && { name }), id, args: data as [] });
    }
  }
}
