import type { ts } from "ts-morph";
import { symbolAt } from "../compiler/symbols";
import type { Schema } from "../seam/integration";
import { nameOf } from "../source/names";
import { symbolKey } from "./declarations";
import { mentionsOf } from "./mentions";
import { membersKey } from "./names";
import { NO_PARAMETERS, type Site } from "./sites";
import type { Walk } from "./walk";

/** A schema that is exported with no type alias. */
export interface SchemaRoot extends Schema {
  site: Site;
}

/** Makes every use of the schema's type, by any member, stand for the one declaration that is named after it. */
export function registerSchema(walk: Walk, symbol: ts.Symbol): SchemaRoot | undefined {
  const node = symbol.valueDeclaration as ts.VariableDeclaration;
  const schema = walk.libraries.schemaOf(node);
  if (!schema) return undefined;
  const { name, namespace } = nameOf(walk, node);
  const isRenamed = walk.annotations.of(node).rename !== undefined;
  const owner = { name: isRenamed ? name : typeNameOf(name), namespace };
  const site: Site = {
    owner,
    suffix: "",
    key: symbolKey(walk, symbol),
    node,
    scope: NO_PARAMETERS,
    isWrittenHere: true,
  };
  const key = membersKey(walk, schema.type);
  if (!walk.schemaSites.has(key)) walk.schemaSites.set(key, site);
  return { ...schema, site };
}

/** The `.describe()` of the schema behind `type Move = z.infer<typeof moveSchema>`. */
export function schemaDocsOf(walk: Walk, alias: ts.TypeAliasDeclaration): string | undefined {
  const [operand, other] = mentionsOf(walk, alias).values;
  const schema =
    operand && !other ? walk.libraries.schemaOf(symbolAt(walk.checker, operand)?.valueDeclaration) : undefined;
  return schema?.type === walk.checker.getTypeAtLocation(alias) ? schema.docs : undefined;
}

/** `moveSchema` and `MOVE_SCHEMA` give `Move`. */
function typeNameOf(constant: string): string {
  const words = constant === constant.toUpperCase() ? constant.toLowerCase() : constant;
  const name = words.replace(/(?<=.)_?[sS]chema$/, "").replace(/_+(.)/g, (_, first: string) => first.toUpperCase());
  return name.charAt(0).toUpperCase() + name.slice(1);
}
