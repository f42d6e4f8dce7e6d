import { posix } from "node:path";
import { ts } from "ts-morph";
import { declaredName, namespaceOf } from "../compiler/symbols";
import type { Code } from "./code";

export interface FixedName {
  name: string;
  namespace: string[];
}

export function nameOf(code: Code, node: ts.NamedDeclaration): FixedName {
  const written = declaredName(node) ?? (ts.isVariableDeclaration(node.parent) ? declaredName(node.parent) : undefined);
  const name = code.annotations.of(node).rename ?? written ?? nameWord(posix.parse(node.getSourceFile().fileName).name);
  return { name, namespace: namespaceOf(node) };
}

/** `content-type` and `CONTENT_TYPE` give `ContentType`. */
export function nameWord(text: string): string {
  const words = text.split(/[^\p{L}\p{Nd}]+/u).map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word));
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

export function qualifiedName({ namespace, name }: FixedName): string {
  return [...namespace, name].join(".");
}
