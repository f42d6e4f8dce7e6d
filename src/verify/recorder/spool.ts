import type { Cipher } from "node:crypto";
import fs from "node:fs";
import { CIPHER, MISSED_FILE, type RecordHead, SIZES_LENGTH, type SpoolSettings } from "./spool-format";

// Taken now, because tests replace them with mocks.
const { closeSync, existsSync, openSync, writeSync } = fs;

const FILE_SIZE = 8 * 1024 * 1024;
/** The reader deletes the files that it has read. Recording stops when it is this many behind, or is gone. */
const MOST_UNREAD_FILES = 128;
const KEY_STREAM_SIZE = 32 * 1024;

export class Spool {
  private cipher?: Cipher;
  private keyStream: Buffer = Buffer.alloc(0);
  private keyStreamUsed = 0;
  private id = "";
  private file?: number;
  private fileCount = 0;
  private fileSize = 0;
  private hasStopped = false;

  constructor(private readonly settings: SpoolSettings) {}

  /** Writes at once, before the bytes are sent, so that no way of ending the process loses a record. */
  add(head: RecordHead, first: Uint8Array[] = [], second: Uint8Array[] = []): void {
    if (this.hasStopped) return;
    try {
      this.write(recordOf(head, first, second));
    } catch {
      this.hasStopped = true;
      this.noteMiss();
    }
  }

  noteMiss(): void {
    try {
      closeSync(openSync(`${this.settings.folder}/${MISSED_FILE}`, "w"));
    } catch {
      // The folder is gone, and so is the reader.
    }
  }

  private write(record: Buffer): void {
    this.encrypt(record);
    if (this.file === undefined || this.fileSize >= FILE_SIZE) this.file = this.nextFile();
    let written = 0;
    while (written < record.length) written += writeSync(this.file, record, written);
    this.fileSize += written;
  }

  /** The cipher's key stream is made in blocks and applied here, since a call to it costs more than a small record. */
  private encrypt(record: Buffer): void {
    const cipher = (this.cipher ??= this.newCipher());
    let { keyStream, keyStreamUsed: used } = this;
    for (let index = 0; index < record.length; index++) {
      if (used === keyStream.length) {
        keyStream = cipher.update(Buffer.alloc(KEY_STREAM_SIZE));
        used = 0;
      }
      record[index]! ^= keyStream[used++]!;
    }
    this.keyStream = keyStream;
    this.keyStreamUsed = used;
  }

  private newCipher(): Cipher {
    // Most processes of a command have no traffic, and need not load this.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { createCipheriv, randomBytes } = require("node:crypto") as typeof import("node:crypto");
    const counter = randomBytes(16);
    this.id = counter.toString("hex");
    return createCipheriv(CIPHER, Buffer.from(this.settings.key, "hex"), counter);
  }

  private nextFile(): number {
    const pathOf = (index: number): string => `${this.settings.folder}/${this.id}.${index}`;
    if (this.file !== undefined) closeSync(this.file);
    if (existsSync(pathOf(this.fileCount - MOST_UNREAD_FILES))) throw new Error("The spool is full.");
    this.fileSize = 0;
    return openSync(pathOf(this.fileCount++), "wx", 0o600);
  }
}

/** Small records are put together here, one after the other. */
const workspace = Buffer.allocUnsafeSlow(16 * 1024);

function recordOf(head: RecordHead, first: Uint8Array[], second: Uint8Array[]): Buffer {
  const json = JSON.stringify(head);
  // A UTF-16 unit takes at most three bytes.
  const mostBytes = SIZES_LENGTH + json.length * 3 + sizeOf(first) + sizeOf(second);
  const record = mostBytes <= workspace.length ? workspace : Buffer.allocUnsafe(mostBytes);
  const headSize = record.write(json, SIZES_LENGTH);
  record.writeUInt32LE(headSize, 0);
  record.writeUInt32LE(sizeOf(first), 4);
  record.writeUInt32LE(sizeOf(second), 8);
  let end = SIZES_LENGTH + headSize;
  for (const chunk of [...first, ...second]) {
    record.set(chunk, end);
    end += chunk.length;
  }
  return record.subarray(0, end);
}

function sizeOf(chunks: Uint8Array[]): number {
  return chunks.reduce((size, chunk) => size + chunk.length, 0);
}
