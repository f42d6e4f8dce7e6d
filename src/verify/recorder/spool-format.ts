/*
 * Each thread that has traffic appends records to a spool of its own in a temporary folder: the files <id>.0, <id>.1
 * and so on, which are one encrypted stream. The key is only ever in memory, so a folder that a kill leaves behind
 * tells nothing. A record is three 32-bit sizes, and then its head as JSON and two runs of bytes.
 */

/** The environment variable that holds `SpoolSettings` as JSON. */
export const SETTINGS_VARIABLE = "EXPORT_CSHARP_SPOOL";

export interface SpoolSettings {
  folder: string;
  /** In hexadecimal. */
  key: string;
}

/** A spool's id, in hexadecimal, is its first counter. */
export const CIPHER = "aes-128-ctr";
export const SIZES_LENGTH = 12;

/** An empty file of this name says that a recorder left traffic out. */
export const MISSED_FILE = "missed";

/** Bodies and messages of more bytes than this, compressed or not, are counted and skipped. */
export const BODY_LIMIT = 4 * 1024 * 1024;

export interface BodyHead {
  contentType?: string;
  encoding?: string;
  skipped?: "tooLarge" | "unreadable";
}

/** Followed by the request's body and the reply's. */
export interface ExchangeHead {
  kind: "http";
  method: string;
  url: string;
  headerNames: string[];
  port?: number;
  request: BodyHead;
  status: number;
  reply: BodyHead;
}

/** `toServer` and `toClient` are followed by the socket's bytes, from the server's answer to the upgrade on. */
export type LinkHead =
  | { kind: "open"; link: number; url: string; port?: number }
  | { kind: "toServer" | "toClient" | "close"; link: number };

export type RecordHead = ExchangeHead | LinkHead;
