import type { Annotations } from "../mapper/data";
import { camelCase, pascalCase, stableHash } from "../mapper/identifiers";
import { stringLiteral } from "../mapper/literals";
import type { Helpers } from "../model/options";

type Tagged = Partial<Pick<Annotations, "tags">>;

/** For users' templates. The built-in ones need none, so a user's helper of the same name may replace any. */
export const HELPERS: Helpers = {
  eq: (left: unknown, right: unknown): boolean => left === right,
  hasTag(this: Tagged, name: string): boolean {
    return this.tags?.some((tag) => tag.name === name) ?? false;
  },
  tagText(this: Tagged, name: string): string {
    return this.tags?.find((tag) => tag.name === name)?.text ?? "";
  },
  quote: (text: unknown): string => stringLiteral(String(text)),
  json: (value: unknown): string => JSON.stringify(value),
  pascalCase: (text: unknown): string => pascalCase(String(text)),
  camelCase: (text: unknown): string => camelCase(String(text)),
  stableHash: (text: unknown): number => stableHash(String(text)),
};
