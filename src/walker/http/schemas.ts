import { ts } from "ts-morph";
import { bindWithNames, newProperty } from "../compiler/internals";
import { packageOfFile } from "../compiler/packages";
import { declaredName, followImports } from "../compiler/symbols";
import { isErrorType } from "../compiler/types";
import type { Lost } from "../flow/losses";
import { sourcesOf, type Value } from "../flow/values";
import { isAnyOrUnknown } from "./shapes";
import type { Place } from "../seam/reader";
import type { Code } from "../source/code";
import { Question } from "../source/memo";
import { nameWord } from "../source/names";
import { differingInputOf, sideOf } from "./schema-sides";
import { joiTypeOf, unreadStepsOf } from "./joi";

/** `Task` would hide the one that every client returns. */
const PLAIN_NAMES = ["", "Body", "Query", "Querystring", "Response", "Reply", "Task"];

/** What a validator of zod, TypeBox or any Standard Schema takes and gives. */
export interface SchemaTypes {
  /** What a client sends to it. */
  sent: ts.Type;
  /** What the server sends through it. */
  made: ts.Type;
  node: ts.Node;
  /** The constant that holds it. */
  declaration?: ts.NamedDeclaration;
  /** The steps that may add or change keys, but are not read. Whoever uses the schema records them as losses. */
  unread?: Lost[];
}

const STATIC_OF_TYPEBOX = new Question<ts.Symbol | undefined>();

/** A helper takes any schema, so the type is that of the place where this one was made. */
export function schemaIn(code: Code, value: Value | undefined): SchemaTypes | undefined {
  if (!value) return undefined;
  const declaration = value.declaration && ts.isVariableDeclaration(value.declaration) ? value.declaration : undefined;
  const byJoi = value.source && joiTypeOf(code, value);
  if (byJoi) return { sent: byJoi, made: byJoi, node: value.source!.node, declaration, unread: unreadStepsOf(value) };
  for (const node of sourcesOf(value).reverse()) {
    const type = code.checker.getTypeAtLocation(node);
    const made = sideOf(code.checker, type, "output") ?? staticTypeOf(code, type);
    if (!made || isAnyOrUnknown(made)) continue;

    return { sent: differingInputOf(code, type) ?? made, made, node, declaration };
  }
  return undefined;
}

export function schemaMemberOf({ checker }: Code, schema: SchemaTypes, key: string): SchemaTypes | undefined {
  const [sent, made] = [schema.sent, schema.made].map((type) => type.getProperty(key));
  return (
    sent && made && { sent: checker.getTypeOfSymbol(sent), made: checker.getTypeOfSymbol(made), node: schema.node }
  );
}

/** `newHeroSchema` names the class `NewHero`, which all its routes share. Empty when it has no name that says enough. */
export function placeOfSchema({ memo }: Code, { declaration }: SchemaTypes, type: ts.Type): Partial<Place> {
  const name = nameWord((declaration && declaredName(declaration)) ?? "").replace(
    /(?:Schema|Validator|Validation)$/,
    "",
  );
  if (!declaration || PLAIN_NAMES.includes(name)) return {};
  return { owner: { name, namespace: [] }, role: "", key: `schema ${memo.idOf(declaration)} ${memo.idOf(type)}` };
}

export function isTypeBoxInteger(checker: ts.TypeChecker, { declarations: [node] = [] }: ts.Symbol): boolean {
  const isInSchema = node !== undefined && ts.isObjectLiteralExpression(node.parent);
  return isInSchema && checker.getTypeAtLocation(node).getSymbol()?.name === "TInteger";
}

/** TypeBox 0.x keeps the type in a member. From 1.0 on, only its `Static<T>` works it out. */
function staticTypeOf(code: Code, schema: ts.Type): ts.Type | undefined {
  const { checker, program } = code;
  const file = schema.getSymbol()?.declarations?.[0]?.getSourceFile();
  const name = file && packageOfFile(file);
  if (name === "@sinclair/typebox") {
    const member = schema.getProperty("static");
    return member && checker.getTypeOfSymbol(member);
  }
  const helper = name === "typebox" ? staticHelperOf(code) : undefined;
  if (!helper) return undefined;
  const text = "export let made: Static<typeof schema>";
  const asking = ts.createSourceFile(
    code.sources.absolute("schema"),
    text,
    ts.ScriptTarget.ESNext,
    true,
    ts.ScriptKind.TS,
  );
  const symbols = [helper, newProperty(checker, { name: "schema", type: schema, optional: false })];
  bindWithNames(asking, program.getCompilerOptions(), new Map(symbols.map((it) => [it.escapedName, it])));
  const [declaration] = (asking.statements[0] as ts.VariableStatement).declarationList.declarations;
  const type = checker.getTypeFromTypeNode(declaration!.type!);
  return isErrorType(type) ? undefined : type;
}

function staticHelperOf({ checker, program, memo }: Code): ts.Symbol | undefined {
  return memo.remember(program, STATIC_OF_TYPEBOX, () => {
    const files = program.getSourceFiles().filter((file) => packageOfFile(file) === "typebox");
    const modules = files.flatMap((file) => checker.getSymbolAtLocation(file) ?? []);
    const found = modules.flatMap(({ exports }) => exports?.get(ts.escapeLeadingUnderscores("Static")) ?? []);
    return found[0] && followImports(checker, found[0]);
  });
}
