import type { Int32 } from "../../../src/index";

export enum Rank {
  Rookie = "rookie",
  GrandMaster = "grand master",
}

export interface Player {
  id: string;
  name: string;
  motto: string | null;
  joined: Date;
  items: Map<string, Int32>;
}

export interface PlayerPatch {
  name?: string;
  motto?: string | null;
}

export interface Page<T> {
  rows: T[];
  total: Int32;
}

export interface Filter {
  rank?: Rank;
  since?: Date;
  online?: boolean;
  ratio?: number;
  tags?: string[];
  range?: { from: Int32; to: Int32 };
}

export interface Trace {
  "x-trace": string;
  "x-depth"?: Int32;
}

/** What the server saw of a request. */
export interface Seen {
  url: string;
  headers: Record<string, string>;
  /** The parsed body, as JSON. */
  body: string;
}

export interface Caption {
  caption: string;
}

export interface Receipt {
  field: string;
  name: string;
  type: string;
  hex: string;
  caption: string;
}

/** @ExportCSharp */
export interface Problem {
  reason: string;
  missing: Int32;
}
