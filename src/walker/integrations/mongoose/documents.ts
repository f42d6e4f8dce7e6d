import { ts } from "ts-morph";
import { newProperty } from "../../compiler/internals";
import { presentMembersOf } from "../../compiler/types";
import type { Property } from "../../seam/integration";
import type { Code } from "../../source/code";
import { propertiesInOrder } from "../../source/member-order";
import { isData } from "../../source/properties";
import { optionOf } from "../shared/arguments";
import { dateTypeOf, isDeclaredBy } from "../shared/library-types";
import { definitionOf, settingOf, type Definition } from "./schemas";

const MONGOOSE = ["mongoose"];

/** The user's own members, and those that Mongoose adds to each document. None of its machinery is sent. */
export function documentProperties(type: ts.Type, code: Code): Property[] | undefined {
  return code.memo.remember(type, "mongoose properties", () => {
    const definition = definitionOf(type, code);
    if (!definition && !isDocument(type)) return undefined;
    const own = propertiesInOrder(type).filter((symbol) => !isMachinery(symbol));
    const added = addedBy(code, type, definition).filter(({ name }) => !own.some((it) => it.name === name));
    return [...own, ...added].map((symbol) => ({ symbol }));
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
    type.getProperty(name)?.declarations?.some((node) => node.getSourceFile().fileName.includes("/mongoose/")) === true;
  return ["$locals", "_id", "__v"].some(isTheirs);
}

/** Timestamps are declared by Mongoose too, but in no class. */
function isMachinery(symbol: ts.Symbol): boolean {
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
  if (setting("toJSON", "virtuals") === true && setting("id") !== false) added.push(["id", checker.getStringType()]);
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
