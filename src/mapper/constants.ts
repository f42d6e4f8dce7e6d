import type { ConstantsDeclaration } from "../model/declarations";
import { annotationsOf } from "./annotations";
import type { Context } from "./context";
import type { ConstantData, ConstantsData } from "./data";
import { escaped, escapedType } from "./identifiers";
import { nameConstants, type NamedConstant } from "./layouts";
import type { Scope } from "./scope";
import { scopeOf, typeDataOf } from "./type-file";
import { typeName } from "./types";
import { isConstant, valueOf } from "./values";

export function mapConstants(declaration: ConstantsDeclaration, context: Context): ConstantsData {
  const named = nameConstants(declaration.constants, context.names.of(declaration.id).name, () => false, context);
  const scope = scopeOf(declaration, context);
  return { kind: "constants", constants: constantsOf(named, scope), ...typeDataOf(declaration, scope) };
}

/** A group is a nested class, which hides types, so call this before any other type is spelt in the scope. */
export function constantsOf(constants: NamedConstant[], scope: Scope): ConstantData[] {
  scope.hide(constants.map(({ name }) => name));
  scope.hideTypes(constants.filter(({ constant }) => "group" in constant).map(({ name }) => name));
  return constants.map(({ constant, name, hidesInherited }) => {
    const annotations = annotationsOf(constant, scope);
    const hiding = hidesInherited ? "new " : "";
    if ("group" in constant) {
      const group = constantsOf(
        nameConstants(constant.group, name, () => false, scope.context),
        scope,
      );
      return { ...annotations, name: escapedType(name), modifier: `${hiding}static`, group };
    }
    const { type, value } = constant;
    const isConst = type.kind !== "nullable" && isConstant(value, type, scope.context);
    return {
      ...annotations,
      name: escaped(name),
      modifier: hiding + (isConst ? "const" : "static readonly"),
      type: typeName(type, scope),
      value: valueOf(value, type, scope),
    };
  });
}
