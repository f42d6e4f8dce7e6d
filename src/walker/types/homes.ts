import type { ts } from "ts-morph";
import { presentMembersOf, primitiveOf } from "../compiler/types";
import { nameWord } from "../source/names";
import { membersKey } from "./names";
import { NO_PARAMETERS, type Site } from "./sites";
import type { Walk } from "./walk";

/** Where a nameless type gets its name. That is where it is used, unless an exported schema or a library names it. */
export function homeOf(walk: Walk, type: ts.Type, use: Site): Site {
  if (walk.schemaSites.size === 0 && !walk.options.shareShapes) return use;
  const [first, second] = presentMembersOf(type);
  if (!first || use.widens || (!second && (primitiveOf(walk.checker, first) || walk.checker.isArrayLikeType(first))))
    return use;
  const key = membersKey(walk, type);
  const home = walk.schemaSites.get(key);
  if (home) return { ...home, enclosing: use.enclosing };
  const name = walk.options.shareShapes ? walk.libraries.nameOf(second ? type : first) : undefined;
  if (name === undefined) return use;
  const owner = { name: nameWord(name), namespace: [] };
  return {
    ...use,
    owner,
    suffix: "",
    key: `named ${key}`,
    scope: NO_PARAMETERS,
    isWrittenHere: true,
    isCase: false,
    isProperName: true,
  };
}
