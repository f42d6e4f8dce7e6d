import { ts } from "ts-morph";
import type { ModelHandle, WrittenDeclaration, WrittenSlot } from "../../model/handles";
import { syntaxErrorsOf } from "../compiler/internals";
import { declaredName, statementsOf } from "../compiler/symbols";
import type { Code } from "./code";
import { isWhole, placeOf } from "./override-keys";
import { overrideKeyOfType } from "./subjects";

/** The key of `overrides` for a type or a member. Undefined inside a call or a local variable, whose names say too little. */
export function handleKeyOf(code: Code, node: ts.Node): string | undefined {
  const whole = ts.findAncestor(node, isWhole);
  // A type that the config spells out stands in no file of the program.
  const isInProgram = code.program.getSourceFile(node.getSourceFile().fileName) !== undefined;
  if (!whole || !isTopLevel(whole) || !isInProgram) return undefined;
  const { names, namesWithCases = names, namespace } = placeOf(node);
  const file = overrideKeyOfType(code, whole).replace(/[^#]*$/, "");
  const isPlain = namesWithCases.length > 0 && !namesWithCases.some((name) => /[*#]/.test(name));
  return isPlain ? file + [...namespace, ...namesWithCases].join(".") : undefined;
}

/** How a type in the config names a declaration. */
export function typeNameOf(code: Code, node: ts.Node): string | undefined {
  if (!isTopLevel(node) || !code.isOwnFile(node.getSourceFile())) return undefined;
  const name = declaredName(node as ts.NamedDeclaration);
  return name && [...placeOf(node).namespace, name].join(".");
}

function isTopLevel(node: ts.Node): boolean {
  return ts.findAncestor(node.parent, ts.isFunctionLike) === undefined;
}

export function modelHandleOf({ program, isOwnFile, options }: Code): ModelHandle {
  const files = program.getSourceFiles().filter(isOwnFile);
  const declarations = files
    .flatMap((file): readonly ts.Node[] => statementsOf(file))
    .flatMap((it): readonly ts.Node[] => (ts.isVariableStatement(it) ? it.declarationList.declarations : [it]));
  return {
    declaredNames: declarations.flatMap((node) => declaredName(node as ts.NamedDeclaration) ?? []),
    mayIgnore:
      Object.values(options.overrides ?? {}).some(({ csIgnore }) => csIgnore) ||
      files.some(({ text }) => text.includes("@csIgnore")),
  };
}

/** The interfaces and aliases of a text. Undefined when it has a syntax error. */
export function declarationsIn(text: string): WrittenDeclaration[] | undefined {
  const file = ts.createSourceFile("types.ts", text, ts.ScriptTarget.ESNext, true);
  if (syntaxErrorsOf(file).length > 0) return undefined;
  return file.statements.flatMap((node): WrittenDeclaration[] => {
    if (ts.isTypeAliasDeclaration(node))
      return [{ name: node.name.text, type: [node.type.getStart(), node.type.end], members: [] }];
    if (!ts.isInterfaceDeclaration(node)) return [];
    return [{ name: node.name.text, closing: node.end - 1, members: node.members.flatMap(slotsOf) }];
  });
}

function slotsOf(node: ts.TypeElement | ts.ParameterDeclaration): WrittenSlot[] {
  const name = declaredName(node);
  if (name === undefined) return [];
  const { type, parameters } = node as Partial<ts.MethodSignature>;
  return [
    {
      name,
      nameEnd: node.name!.end,
      isOptional: node.questionToken !== undefined,
      ...(type && { type: [type.getStart(), type.end] }),
      ...(parameters && {
        parameters: parameters.flatMap(slotsOf),
        parametersEnd: parameters.at(-1)?.end ?? parameters.pos,
      }),
    },
  ];
}
