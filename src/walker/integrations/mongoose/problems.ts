import { ts } from "ts-morph";
import { diagnose, type Diagnostic } from "../../../model/diagnostics";
import { presentMembersOf, primitiveOf } from "../../compiler/types";
import { isAnyOrUnknown } from "../../http/shapes";
import type { Code } from "../../source/code";
import { overrideKeyOfMember, subjectAt } from "../../source/subjects";
import { isMachinery, schemaOf } from "./documents";
import { assignedTypeOf, jsonFormOf } from "./json-form";

/** The places where the schema's code changes the JSON in a way that C# does not follow. */
export function documentProblems(type: ts.Type, code: Code): Diagnostic[] {
  const definition = schemaOf(type, code);
  if (!definition) return [];
  const { changes, unread } = jsonFormOf(definition, code);
  const assignments = changes.flatMap(({ assigned }) => [...assigned]);
  const doubtful = assignments.filter(([key, value]) => mayChangeType(type, key, value, code));
  const keyOf = (name: string): string => overrideKeyOfMember(code, type.getProperty(name)!.declarations![0]!);
  return [
    ...unread.map((node) =>
      diagnose("unreadTransform", { at: subjectAt(code.sources, node) }, code.sources.locate(node)),
    ),
    ...doubtful.map(([name, value]) =>
      diagnose("transformedMember", { name, key: keyOf(name) }, code.sources.locate(value)),
    ),
  ];
}

function mayChangeType(owner: ts.Type, key: string, value: ts.Expression, code: Code): boolean {
  const { checker, annotations } = code;
  const member = owner.getProperty(key);
  const declaration = member?.declarations?.[0];
  if (!member || !declaration || isMachinery(member)) return false;
  const said = annotations.of(declaration);
  if (said.ignored || said.hint?.csType === "JToken" || said.setting("type") !== undefined) return false;
  const assigned = assignedTypeOf(value, owner, code);
  return !assigned || !fitsInJson(checker, assigned, checker.getTypeOfSymbol(member));
}

/** Whether a value of the type is JSON that fits the declared one. An ObjectId is a string there. */
function fitsInJson(checker: ts.TypeChecker, type: ts.Type, declared: ts.Type): boolean {
  const isText = (it: ts.Type): boolean =>
    it.getProperty("toHexString") !== undefined ||
    Boolean((primitiveOf(checker, it)?.flags ?? 0) & ts.TypeFlags.String);
  if (isAnyOrUnknown(declared) || checker.isTypeAssignableTo(type, declared)) return true;
  return presentMembersOf(type).every(isText) && presentMembersOf(declared).some(isText);
}
