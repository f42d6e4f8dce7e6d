export * as decoders from "./wire/decoders";
export { WireError } from "./wire/error";
export type { Decoder } from "./wire/reading";
export { socketIoParser } from "./wire/socket-io-parser";
export { replacer, stringify } from "./wire/stringify";

type AnyClass = abstract new (...args: never[]) => unknown;

/** Marks a class for export. The generator reads the mark from the source; at run time it does nothing. */
export function ExportCSharp(): (target: AnyClass, context?: unknown) => void;
export function ExportCSharp(target: AnyClass, context?: unknown): void;
export function ExportCSharp(target?: AnyClass): unknown {
  return target === undefined ? (): void => {} : undefined;
}

/** @csType short */
export type Int16 = number;
/** @csType int */
export type Int32 = number;
/** @csType long */
export type Int64 = number;
/** @csType byte */
export type UInt8 = number;
/** @csType ushort */
export type UInt16 = number;
/** @csType uint */
export type UInt32 = number;
/** @csType float */
export type Float32 = number;
/** @csType Guid */
export type Uuid = string;
