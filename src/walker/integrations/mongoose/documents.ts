import { ts } from "ts-morph";
import { newProperty } from "../../compiler/internals";
import { packageOfFile } from "../../compiler/packages";
import { presentMembersOf } from "../../compiler/types";
import type { Property } from "../../seam/integration";
import type { Code } from "../../source/code";
import { propertiesInOrder } from "../../source/member-order";
import { Question } from "../../source/memo";
import { isData } from "../../source/properties";
import { optionOf } from "../shared/arguments";
import { dateTypeOf, isDeclaredBy } from "../shared/library-types";
import { assignedTypeOf, jsonFormOf } from "./json-form";
import { definitionOf, settingOf, type Definition } from "./schemas";
import { typedSchemaOf } from "./set-up";

const MONGOOSE = ["mongoose"];

const MONGOOSE_PROPERTIES = new Question<Property[] | undefined>();

/** The user's own members, and those that Mongoose adds to each document. None of its machinery is sent. */
export function documentProperties(type: ts.Type, code: Code): Property[] | undefined {
  return code.memo.remember(type, MONGOOSE_PROPERTIES, () => {
    const isStored = definitionOf(type, code) !== undefined || isDocument(type);
    const definition = schemaOf(type, code);
    if (!isStored && !definition) return undefined;
    const own = propertiesInOrder(type).filter((symbol) => !isMachinery(symbol));
    const mayLack = (symbol: ts.Symbol): boolean => definition !== undefined && isLeftOut(symbol, definition, code);
    // A plain interface says which members C# has. Its schema only tells which of them may be missing.
    if (!isStored && !own.some(mayLack)) return undefined;
    const isNew = ({ name }: ts.Symbol, index: number, all: ts.Symbol[]): boolean =>
      all.findIndex((it) => it.name === name) === index;
    const added = isStored ? [...addedBy(code, type, definition), ...assignedBy(code, type, definition)] : [];
    return [...own, ...added]
      .filter(isNew)
      .map((symbol) => (mayLack(symbol) ? { symbol, optional: true } : { symbol }));
  });
}

/** A plain interface has a schema only if that names it: one that merely has the same members may be a request. */
export function schemaOf(type: ts.Type, code: Code): Definition | undefined {
  const definition = definitionOf(type, code);
  if (definition) return definition;
  const typed = typedSchemaOf(type, code);
  if (!typed || (typed.type !== type && !isDocument(type))) return undefined;
  return { source: typed.made, options: typed.made.arguments?.[1], isClass: false };
}

/** A lean result passes no transform, so what one removes is optional and not gone. */
function isLeftOut({ name, flags }: ts.Symbol, definition: Definition, code: Code): boolean {
  if (flags & ts.SymbolFlags.Optional) return false;
  const paths = ts.isNewExpression(definition.source) ? definition.source.arguments?.[0] : undefined;
  if (settingOf(code, paths, name, "select") === false) return true;
  const { changes } = jsonFormOf(definition, code);
  return changes.some(
    ({ removed, assigned, startsEmpty }) => removed.has(name) || (startsEmpty && !assigned.has(name)),
  );
}

function assignedBy(code: Code, owner: ts.Type, definition: Definition | undefined): ts.Symbol[] {
  const changes = definition ? jsonFormOf(definition, code).changes : [];
  return changes
    .flatMap(({ assigned }) => [...assigned])
    .map(([name, value]) => {
      const type = assignedTypeOf(value, owner, code) ?? code.checker.getUnknownType();
      return newProperty(code.checker, { name, type, optional: true });
    });
}

/** `HydratedDocument<Cat>`, `Cat & Document` and `DocumentType<Cat>` are sent as the class `Cat` is. */
export function soleSchemaClassOf(type: ts.Type, code: Code): ts.Type | undefined {
  if (!type.isIntersection() || !isDocument(type)) return undefined;
  const isOwnData = (symbol: ts.Symbol): boolean => !isMachinery(symbol) && isData(code, symbol);
  const [only, ...others] = type.types.filter(
    (part) => definitionOf(part, code)?.isClass ?? part.getProperties().some(isOwnData),
  );
  return only && others.length === 0 && definitionOf(only, code)?.isClass ? only : undefined;
}

/** A lean result is no `Document`, but Mongoose's types give it `_id` or `__v`. */
function isDocument(type: ts.Type): boolean {
  const isTheirs = (name: string): boolean =>
    type.getProperty(name)?.declarations?.some((node) => packageOfFile(node.getSourceFile()) === "mongoose") === true;
  return ["$locals", "_id", "__v"].some(isTheirs);
}

/** Timestamps are declared by Mongoose too, but in no class. */
export function isMachinery(symbol: ts.Symbol): boolean {
  if (!symbol.declarations?.length) return symbol.name === "__v";
  if (!isDeclaredBy(symbol, MONGOOSE)) return false;
  return ["_id", "__v", "id"].includes(symbol.name) || symbol.declarations.some((node) => ts.isClassLike(node.parent));
}

/** All are optional: a query may leave them out, and an object that the client makes has none. */
function addedBy(code: Code, type: ts.Type, definition: Definition | undefined): ts.Symbol[] {
  const { checker } = code;
  const setting = (...keys: string[]): unknown => settingOf(code, definition?.options, ...keys);
  const date = dateTypeOf(checker);
  const added: [name: unknown, type: ts.Type][] = [];
  if (setting("_id") !== false) added.push(["_id", idTypeOf(checker, type)]);
  const hasVirtuals = definition !== undefined && jsonFormOf(definition, code).hasVirtuals;
  if (hasVirtuals && setting("id") !== false) added.push(["id", checker.getStringType()]);
  if (optionOf(checker, definition?.options, "timestamps") && setting("timestamps") !== false) {
    for (const name of ["createdAt", "updatedAt"]) added.push([renamed(setting("timestamps", name), name), date]);
  }
  added.push([renamed(setting("versionKey"), "__v"), checker.getNumberType()]);
  return added.flatMap(([name, type]) =>
    typeof name === "string" ? newProperty(checker, { name, type, optional: true }) : [],
  );
}

/** An option is another key, or false for none. */
function renamed(setting: unknown, name: string): unknown {
  return setting === undefined || setting === true ? name : setting;
}

/** Mongoose declares `_id` as `any` or `unknown` in some versions. It is an ObjectId unless a type argument says otherwise. */
function idTypeOf(checker: ts.TypeChecker, type: ts.Type): ts.Type {
  const id = type.getProperty("_id");
  const [declared] = id ? presentMembersOf(checker.getTypeOfSymbol(id)) : [];
  return declared && declared.flags & ts.TypeFlags.NumberLike ? checker.getNumberType() : checker.getStringType();
}
