import { NUMBER_ALIASES } from "../../model/type-hints";
import { BRAND_DECLARATIONS } from "./brands";
import { standardLibraryText } from "./standard-library";

/** Where ts-morph keeps the standard library, in memory. */
const LIBRARY_FOLDER = "/node_modules/typescript/lib";

export const SHIM_FILE = `${LIBRARY_FOLDER}/export-csharp-shims.d.ts`;
export const OWN_PACKAGE_FILE = "/node_modules/export-csharp/in-memory.d.ts";

/** Enough for types that are spelt out, at a fraction of the cost of the whole library. */
export const LEAN_LIBRARIES = [
  ...["es5", "es2015.core", "es2015.collection", "es2015.iterable", "es2015.generator", "es2015.promise"],
  ...["es2015.symbol", "es2015.symbol.wellknown", "es2017.object", "es2018.asynciterable", "es2020.bigint"],
].map(libraryFile);

export const WHOLE_LIBRARY = libraryFile("esnext");
export const DOM_LIBRARY = libraryFile("dom");

// These merge with the real declarations where the DOM library or Node's types are loaded.
const SHIMS = `
interface Blob { readonly size: number; arrayBuffer(): Promise<ArrayBuffer> }
interface File extends Blob { readonly lastModified: number }
interface URL { href: string; toJSON(): string }
interface Buffer<TArrayBuffer extends ArrayBufferLike = ArrayBufferLike> extends Uint8Array<TArrayBuffer> {
  readUInt8(offset?: number): number;
}
${BRAND_DECLARATIONS}`;

// Served from memory so that a model means the same whether or not the package is installed beside it.
const OWN_PACKAGE = [
  "export declare function ExportCSharp(...args: unknown[]): any;",
  ...Object.entries(NUMBER_ALIASES).map(([name, hint]) => `/** @csType ${hint} */\nexport type ${name} = number;`),
  "/** @csType Guid */\nexport type Uuid = string;",
].join("\n");

export function libraryFile(name: string): string {
  return `${LIBRARY_FOLDER}/lib.${name.toLowerCase()}.d.ts`;
}

export function isInMemory(path: string): boolean {
  return path === OWN_PACKAGE_FILE || path.startsWith(LIBRARY_FOLDER);
}

/** Part of JavaScript, the browser or Node, not of anybody's model. */
export function isPlatformFile(path: string): boolean {
  return path.startsWith(LIBRARY_FOLDER) || path.includes("/node_modules/@types/node/");
}

export function inMemoryText(path: string): string {
  if (path === SHIM_FILE) return SHIMS;
  if (path === OWN_PACKAGE_FILE) return OWN_PACKAGE;
  return standardLibraryText(path);
}
