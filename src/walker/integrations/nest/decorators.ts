import { ts } from "ts-morph";
import type { Code } from "../../source/code";
import { nodesIn } from "../../values/functions";
import { useReaderFor, type Use } from "../shared/decorators";

export const PACKAGES = ["@nestjs/*", "nestjs-zod"];

export const { decoratorsOf, useOf } = useReaderFor(PACKAGES);

/** What a decorator of the user's own calls anywhere in its code, and so may apply under some condition. */
export function mentionedBy({ checker }: Code, use: Use): Use[] {
  const calls = use.factory ? nodesIn(use.factory, ts.isCallExpression) : [];
  return calls.filter(({ expression }) => ts.isIdentifier(expression)).map((call) => useOf(checker, call, use));
}
