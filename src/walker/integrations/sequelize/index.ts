import type { ts } from "ts-morph";
import { newProperty } from "../../compiler/internals";
import { presentMembersOf } from "../../compiler/types";
import type { Integration, Property } from "../../seam/integration";
import type { MemberRules } from "../../seam/member-rules";
import type { Code } from "../../source/code";
import { propertiesInOrder } from "../../source/member-order";
import { findUse } from "../shared/decorators";
import { buildsOn, dateTypeOf, isDeclaredBy, itemOrSelf } from "../shared/library-types";
import { attributeRules, decoratorsOf, PACKAGES } from "./attributes";

const ASSOCIATIONS = ["HasOne", "HasMany", "BelongsTo", "BelongsToMany"];

export const sequelize: Integration = { packages: PACKAGES, properties: modelProperties, member: modelMember };

function isModel(type: ts.Type): boolean {
  return buildsOn(type, "Model", PACKAGES);
}

/** The user's members, and the attributes that only the model's type argument names. */
function modelProperties(type: ts.Type, { checker }: Code): Property[] | undefined {
  if (!isModel(type)) return undefined;
  const own = propertiesInOrder(type).filter((symbol) => !isDeclaredBy(symbol, PACKAGES));
  const attributes = type.getProperty("_attributes");
  const declared = attributes ? propertiesInOrder(checker.getTypeOfSymbol(attributes)) : [];
  const isNew = ({ name }: ts.Symbol): boolean => !own.some((it) => it.name === name);
  const all = [...own, ...declared.filter((symbol) => isNew(symbol) && !isDeclaredBy(symbol, PACKAGES))];
  const added = automaticAttributes(checker, type).filter(({ name }) => !all.some((it) => it.name === name));
  return [...all, ...added].map((symbol) => ({ symbol }));
}

/** sequelize-typescript declares these for every model, as `any`. */
function automaticAttributes(checker: ts.TypeChecker, type: ts.Type): ts.Symbol[] {
  const date = dateTypeOf(checker);
  const types = { id: checker.getNumberType(), createdAt: date, updatedAt: date };
  return Object.entries(types)
    .filter(([name]) => isDeclaredBy(type.getProperty(name), PACKAGES))
    .map(([name, type]) => newProperty(checker, { name, type, optional: true }));
}

function modelMember(symbol: ts.Symbol, owner: ts.Type, code: Code): MemberRules | undefined {
  const { checker } = code;
  const node = symbol.declarations?.[0];
  if (!node || !isModel(owner)) return undefined;
  const type = checker.getTypeOfSymbol(symbol);
  // An association is there only when the query includes it.
  const isAssociation =
    findUse(decoratorsOf(checker, node), ...ASSOCIATIONS) ?? presentMembersOf(itemOrSelf(checker, type)).some(isModel);
  if (isAssociation) return { optional: true };
  return isNonAttribute(type) ? { hidden: true } : attributeRules(code, symbol, owner);
}

function isNonAttribute(type: ts.Type): boolean {
  const isBrand = ({ escapedName }: ts.Symbol): boolean => String(escapedName).startsWith("__@NonAttributeBrand");
  return presentMembersOf(type).some((member) => member.isIntersection() && member.getProperties().some(isBrand));
}
