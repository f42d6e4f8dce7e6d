import { createDecipheriv, type Decipher } from "node:crypto";
import { closeSync, existsSync, fstatSync, openSync, readdirSync, readSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { CIPHER, MISSED_FILE, type RecordHead, SIZES_LENGTH, type SpoolSettings } from "../recorder/spool-format";
import type { TrafficSink } from "../traffic";
import { Decoder } from "./decoder";
import { WebSocketLink } from "./websocket";

const READ_SIZE = 64 * 1024;
const MISSED =
  "The recorder missed some traffic, which was not judged. It stops when the temporary folder is full, or 1 GB is waiting.";

/** Reads the spools of all processes while they grow. */
export class SpoolFolder {
  private readonly spools = new Map<string, SpoolReader>();
  private readonly decoder: Decoder;

  constructor(
    private readonly settings: SpoolSettings,
    private readonly sink: TrafficSink,
  ) {
    this.decoder = new Decoder(sink);
  }

  /** Reads what has been written so far. */
  async read(): Promise<void> {
    const { folder } = this.settings;
    // The command may clear the temporary folder.
    const names = new Set(existsSync(folder) ? readdirSync(folder) : []);
    for (const name of names) {
      const id = /^([0-9a-f]{32})\.0$/.exec(name)?.[1];
      if (id && !this.spools.has(id)) this.spools.set(id, new SpoolReader(this.settings, id, this.decoder));
    }
    for (const spool of this.spools.values()) await spool.read(names);
  }

  async finish(): Promise<void> {
    await this.read();
    for (const spool of this.spools.values()) spool.closeLinks();
    const { folder } = this.settings;
    if (!existsSync(folder) || existsSync(join(folder, MISSED_FILE))) this.sink({ kind: "notice", text: MISSED });
  }
}

class SpoolReader {
  private readonly decipher: Decipher;
  private readonly links = new Map<number, WebSocketLink>();
  private fileIndex = 0;
  private position = 0;
  /** The start of a record whose end has not been read. */
  private unread: Buffer = Buffer.alloc(0);

  constructor(
    private readonly settings: SpoolSettings,
    private readonly id: string,
    private readonly decoder: Decoder,
  ) {
    this.decipher = createDecipheriv(CIPHER, Buffer.from(settings.key, "hex"), Buffer.from(id, "hex"));
  }

  async read(names: Set<string>): Promise<void> {
    while (names.has(`${this.id}.${this.fileIndex}`)) {
      const path = join(this.settings.folder, `${this.id}.${this.fileIndex}`);
      await this.readFile(path);
      // A file is whole once the next one has been started.
      if (!names.has(`${this.id}.${this.fileIndex + 1}`)) return;
      rmSync(path, { force: true });
      this.fileIndex++;
      this.position = 0;
    }
  }

  closeLinks(): void {
    for (const link of this.links.values()) link.close();
  }

  private async readFile(path: string): Promise<void> {
    const file = openSync(path, "r");
    try {
      const { size } = fstatSync(file);
      while (this.position < size) {
        const wanted = Math.max(READ_SIZE, recordSizeAt(this.unread, 0) - this.unread.length);
        const bytes = Buffer.allocUnsafe(Math.min(wanted, size - this.position));
        const count = readSync(file, bytes, 0, bytes.length, this.position);
        if (count === 0) return;
        this.position += count;
        await this.readRecords(Buffer.concat([this.unread, this.decipher.update(bytes.subarray(0, count))]));
        // Lets signals and timers in.
        await nextTurn();
      }
    } finally {
      closeSync(file);
    }
  }

  private async readRecords(bytes: Buffer): Promise<void> {
    let start = 0;
    while (start + recordSizeAt(bytes, start) <= bytes.length) {
      const headEnd = start + SIZES_LENGTH + bytes.readUInt32LE(start);
      const firstEnd = headEnd + bytes.readUInt32LE(start + 4);
      const end = start + recordSizeAt(bytes, start);
      const head = JSON.parse(bytes.toString("utf8", start + SIZES_LENGTH, headEnd)) as RecordHead;
      await this.take(head, bytes.subarray(headEnd, firstEnd), bytes.subarray(firstEnd, end));
      start = end;
    }
    this.unread = Buffer.from(bytes.subarray(start));
  }

  private async take(head: RecordHead, first: Buffer, second: Buffer): Promise<void> {
    if (head.kind === "http") return this.decoder.exchange(head, first, second);
    if (head.kind === "open") {
      this.links.set(head.link, new WebSocketLink(this.decoder.socket(head)));
    } else if (head.kind === "close") {
      this.links.get(head.link)?.close();
      this.links.delete(head.link);
    } else {
      await this.links.get(head.link)?.add(head.kind, first);
    }
  }
}

/** As far as it is known: that of the sizes alone, until they are there. */
function recordSizeAt(bytes: Buffer, start: number): number {
  if (start + SIZES_LENGTH > bytes.length) return SIZES_LENGTH;
  return SIZES_LENGTH + bytes.readUInt32LE(start) + bytes.readUInt32LE(start + 4) + bytes.readUInt32LE(start + 8);
}
