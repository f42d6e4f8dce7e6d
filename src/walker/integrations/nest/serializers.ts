import { ts } from "ts-morph";
import { declaredName } from "../../compiler/symbols";
import type { Code } from "../../source/code";
import { instanceOf, sourceOf } from "../../values/expressions";
import { pickingCallsIn } from "../class-transformer/serializers";
import { passedOn, type Use } from "../shared/decorators";
import { mentionedBy } from "./decorators";

/** An interceptor that copies the reply into the class that it is given, as in the usual `@Serialize(UserDto)`. */
export interface Serializer {
  /** The interceptor's class. */
  node: ts.Node;
  dto: ts.Type;
  /** Where the class is named. */
  written: ts.Expression;
}

/** The first among the decorators. */
export function serializerIn(code: Code, uses: readonly Use[]): Serializer | undefined {
  const possible = [...uses, ...uses.flatMap((use) => mentionedBy(code, use))];
  return possible
    .filter(({ known }) => known === "UseInterceptors")
    .flatMap((use) => use.args.filter(ts.isNewExpression).map((made) => serializerOf(code.checker, made, use.wrapper)))
    .find(Boolean);
}

function serializerOf(
  checker: ts.TypeChecker,
  made: ts.NewExpression,
  wrapper: Use | undefined,
): Serializer | undefined {
  const node = sourceOf(checker, made.expression);
  if (!ts.isClassLike(node)) return undefined;
  const [target] = pickingCallsIn(checker, node)[0]?.arguments ?? [];
  if (!target || !ts.isPropertyAccessExpression(target)) return undefined;
  const parameters = node.members.find(ts.isConstructorDeclaration)?.parameters ?? [];
  const given = made.arguments?.[parameters.findIndex((it) => declaredName(it) === target.name.text)];
  const written = given && passedOn(checker, given, wrapper);
  const dto = written && instanceOf(checker, written);
  return dto?.isClass() ? { node, dto, written: written! } : undefined;
}
