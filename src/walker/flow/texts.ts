import type { Flow } from "./flow";
import { newList } from "./members";
import { derived } from "./operators";
import type { Call, Constant, Value } from "./values";

/* The methods of a text that is known, with arguments that are known. */

const PLAIN = ["toLowerCase", "toUpperCase", "trim"];
const OTHERS = [
  ...["startsWith", "endsWith", "includes", "indexOf", "lastIndexOf", "charAt", "at", "slice", "substring"],
  ...["replace", "replaceAll", "split", "concat", "trimStart", "trimEnd", "toString"],
];

type TextMethod = (...args: Constant["value"][]) => Constant["value"] | string[];

export function callOnText(flow: Flow, text: Constant, { method = "", args }: Call): Value | undefined {
  const call = (given: readonly Constant[]): ReturnType<TextMethod> =>
    (text.value as unknown as Record<string, TextMethod>)[method]!(...given.map(({ value }) => value));
  if (PLAIN.includes(method)) return { ...text, value: call([]) as string };
  if (!OTHERS.includes(method) || !args.every((it) => it.kind === "constant")) return undefined;
  const parts = [text, ...args];
  if (parts.some(({ isFallback }) => isFallback) || (!flow.isExact && flow.phase !== flow.setup)) return undefined;

  // Edition 1 takes both ways of a condition on the result.
  const made = (value: Constant["value"]): Value => ({
    ...derived(value, parts),
    ...(!flow.isExact && { mayChange: true }),
  });
  const result = call(args);
  return Array.isArray(result) ? newList(flow, result.map(made)) : made(result);
}
