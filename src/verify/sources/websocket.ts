import type { Writable } from "node:stream";
import * as ws from "ws";
import { BODY_LIMIT, type Direction } from "../traffic";
import type { Frame, FrameSink } from "./decoder";

/** ws exports these, and its types leave them out. */
interface Parsers {
  Receiver: new (options: object) => Writable;
  PerMessageDeflate: new (options: object) => { accept(offers: object[]): void; cleanup(): void };
}
const { Receiver, PerMessageDeflate } = ws as unknown as Parsers;

/** The parser holds a whole message, and cannot go on after one that is larger. It is also ws's default limit. */
const LARGEST_MESSAGE = 100 * 1024 * 1024;

/** Takes the bytes of one upgraded connection apart. */
export class WebSocketLink {
  private readonly readers = { toServer: new FrameReader("toServer"), toClient: new FrameReader("toClient") };
  /** The server's answer to the upgrade, until its end is there. */
  private answer: Buffer | undefined = Buffer.alloc(0);
  private isRefused = false;

  constructor(private readonly sink: FrameSink) {}

  async add(direction: Direction, bytes: Buffer): Promise<void> {
    const frameBytes = direction === "toClient" ? this.afterAnswer(bytes) : bytes;
    if (this.isRefused || frameBytes.length === 0) return;
    for (const frame of await this.readers[direction].read(frameBytes)) this.sink.add(direction, frame);
  }

  close(): void {
    this.readers.toServer.close();
    this.readers.toClient.close();
    this.sink.close();
  }

  private afterAnswer(bytes: Buffer): Buffer {
    if (!this.answer) return bytes;
    const answer = Buffer.concat([this.answer, bytes]);
    const end = answer.indexOf("\r\n\r\n");
    this.answer = end < 0 ? answer : undefined;
    if (end < 0) return Buffer.alloc(0);
    this.isRefused = !/^HTTP\/\S+ 101/.test(answer.toString("latin1", 0, end));
    return answer.subarray(end + 4);
  }
}

class FrameReader {
  private readonly compression = new PerMessageDeflate({ isServer: true, maxPayload: LARGEST_MESSAGE });
  private readonly receiver: Writable;
  private readonly frames: Frame[] = [];
  private hasEnded = false;

  constructor(direction: Direction) {
    // The widest window, kept between messages, reads whatever the two ends agreed on.
    this.compression.accept([{}]);
    this.receiver = new Receiver({
      isServer: direction === "toServer",
      extensions: { "permessage-deflate": this.compression },
      maxPayload: LARGEST_MESSAGE,
    });
    this.receiver.on("message", (data: Buffer, isBinary: boolean) => this.frames.push(frameOf(data, isBinary)));
    this.receiver.on("conclude", () => (this.hasEnded = true));
    // The callback of `write` gets it too.
    this.receiver.on("error", () => {});
  }

  /** The messages that these bytes complete. */
  async read(bytes: Buffer): Promise<Frame[]> {
    if (this.hasEnded) return [];
    const failure = await new Promise<Error | null | undefined>((done) => this.receiver.write(bytes, done));
    if (failure) {
      this.hasEnded = true;
      const isTooLarge = (failure as NodeJS.ErrnoException).code === "WS_ERR_UNSUPPORTED_MESSAGE_LENGTH";
      this.frames.push({ kind: "skipped", reason: isTooLarge ? "tooLarge" : "unreadable" });
    }
    return this.frames.splice(0);
  }

  close(): void {
    this.compression.cleanup();
  }
}

export function frameOf(data: Buffer, isBinary: boolean): Frame {
  if (data.length > BODY_LIMIT) return { kind: "skipped", reason: "tooLarge" };
  return isBinary ? { kind: "binary" } : { kind: "text", text: data.toString() };
}
