import { ts } from "ts-morph";
import type { TypeRef } from "../../model/types";
import type { Place, Reader } from "../seam/reader";
import type { Code } from "../source/code";
import { nameWord } from "../source/names";
import { withHint } from "./hints";
import { memberSite } from "./member";
import { describe } from "./references";
import { NO_PARAMETERS, type Site } from "./sites";
import type { Walk } from "./walk";

/** The narrow view of a walk that integrations get. */
export function readerOf(walk: Walk, services: Reader["services"]): Reader {
  const { program, checker, sources, annotations, options, memo, isOwnFile, filesWith, problems, libraries } = walk;
  return {
    ...{ program, checker, sources, annotations, options, memo, isOwnFile, filesWith, problems },
    services,
    describe: (type, place) => describe(walk, type, siteOf(place)),
    typeAt: (type, place) => typeAt(walk, type, place),
    propertiesOf: (type) => {
      const held = type.getNonNullableType();
      return libraries.propertiesOf(held) ?? checker.getPropertiesOfType(held).map((symbol) => ({ symbol }));
    },
    rulesOf: (symbol, owner) => libraries.rulesOf(symbol, owner),
  };
}

function siteOf({ owner, role, key, node }: Place): Site {
  return { owner, suffix: nameWord(role), key: `${key}/${role}`, node, scope: NO_PARAMETERS };
}

function typeAt(walk: Walk, type: ts.Type, place: Place): TypeRef {
  const member = indexedMember(walk, place.node);
  const site = member ? memberSite(walk, member, type, siteOf(place)) : siteOf(place);
  const plain = (): TypeRef => describe(walk, type, site).type;
  const hint = place.hint ?? walk.annotations.of(place.node).hint;
  return hint ? withHint(walk, hint, site, plain) : plain();
}

/** `id: User["id"]` is the member's own type, so that a caller can pass `user.id`. */
function indexedMember({ checker }: Code, node: ts.Node): ts.Symbol | undefined {
  const written = ts.isParameter(node) ? node.type : undefined;
  if (!written || !ts.isIndexedAccessTypeNode(written)) return undefined;
  const key = checker.getTypeFromTypeNode(written.indexType);
  return key.isStringLiteral() ? checker.getTypeFromTypeNode(written.objectType).getProperty(key.value) : undefined;
}
