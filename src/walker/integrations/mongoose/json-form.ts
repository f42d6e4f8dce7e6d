import { ts } from "ts-morph";
import { isAnyOrUnknown } from "../../http/shapes";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import { constantOf, sourceOf } from "../../values/expressions";
import { calledName, functionOf, nodesIn, unwrapped } from "../../values/functions";
import type { Definition } from "./schemas";
import { stepsOf, type Step } from "./set-up";
import { changesBy, type Changes } from "./transforms";

/** What a schema's `toJSON` option or method makes of its documents. */
export interface JsonForm {
  hasVirtuals: boolean;
  changes: Changes[];
  /** The code that changes the JSON in a way that is not known. */
  unread: ts.Node[];
}

const MONGOOSE_JSON = new Question<JsonForm>();

export function jsonFormOf({ source, options }: Definition, code: Code): JsonForm {
  return code.memo.remember(source, MONGOOSE_JSON, () => {
    const { checker } = code;
    const steps = stepsOf(source, code);
    const valuesOf = (kind: Step["kind"]): ts.Node[] => steps.filter((it) => it.kind === kind).map((it) => it.value);
    const member = (holder: ts.Node | undefined, key: string): ts.Node[] => memberOf(checker, holder, key);
    const settings = [...member(options, "toJSON"), ...valuesOf("options")];
    const holders = [...member(options, "methods"), ...valuesOf("methods")];
    const methods = [...holders.flatMap((it) => member(it, "toJSON")), ...valuesOf("method")];
    const isOn = (key: string): boolean => settings.flatMap((it) => member(it, key)).some((it) => isTrue(code, it));
    const form: JsonForm = {
      hasVirtuals: isOn("virtuals"),
      changes: [],
      unread: [
        ...settings.filter((it) => !ts.isObjectLiteralExpression(sourceOf(checker, it))),
        ...valuesOf("plugin").filter((it) => functionOf(checker, it)?.getText().includes("toJSON")),
        ...(isOn("getters") ? nodesIn(source, ts.isObjectLiteralExpression).flatMap((it) => member(it, "get")) : []),
      ],
    };
    const transforms = settings.flatMap((it) => member(it, "transform"));
    for (const written of [...transforms.filter((it) => !isSwitch(checker, it)), ...methods]) {
      const found = functionOf(checker, written);
      const changes = found && changesBy(checker, found, methods.includes(written));
      if (changes) form.changes.push(changes);
      if (!changes || changes.unread) form.unread.push(changes?.unread ?? written);
    }
    return form;
  });
}

/** The type of what a transform assigns. Its object is mostly `any`, so an id and a member that is only moved are told by name. */
export function assignedTypeOf(value: ts.Expression, owner: ts.Type, { checker }: Code): ts.Type | undefined {
  const node = unwrapped(value);
  if (ts.isCallExpression(node) && ["toString", "toHexString"].includes(calledName(node) ?? "")) {
    return checker.getStringType();
  }
  const name = ts.isPropertyAccessExpression(node) ? node.name : node;
  const moved = ts.isIdentifier(name) ? owner.getProperty(name.text) : undefined;
  const checked = checker.getTypeAtLocation(node);
  const type = isAnyOrUnknown(checked) && moved ? checker.getTypeOfSymbol(moved) : checked;
  if (!isAnyOrUnknown(type)) return checker.getBaseTypeOfLiteralType(type);
  return ts.isIdentifier(name) && name.text === "_id" ? checker.getStringType() : undefined;
}

/** The value under a key of an object that is written out, or its method of that name. */
function memberOf(checker: ts.TypeChecker, holder: ts.Node | undefined, key: string): ts.Node[] {
  const declaration =
    holder && checker.getTypeAtLocation(sourceOf(checker, holder)).getProperty(key)?.declarations?.[0];
  if (!declaration || !ts.isObjectLiteralExpression(declaration.parent)) return [];
  return [ts.isPropertyAssignment(declaration) ? declaration.initializer : declaration];
}

function isTrue(code: Code, node: ts.Node): boolean {
  const value = ts.isShorthandPropertyAssignment(node) ? node.name : node;
  return ts.isExpression(value) && constantOf(code, value) === true;
}

/** `transform: true` and `transform: false` name no function. */
function isSwitch(checker: ts.TypeChecker, node: ts.Node): boolean {
  return (checker.getTypeAtLocation(node).flags & ts.TypeFlags.BooleanLike) !== 0;
}
