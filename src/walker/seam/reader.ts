import type { ts } from "ts-morph";
import type { TypeRef } from "../../model/types";
import type { Hint } from "../compiler/brands";
import type { FixedName } from "../source/names";
import type { Reporter } from "../source/problems";
import type { Property } from "./integration";
import type { MemberRules } from "./member-rules";

/** All that an integration sees of the walk while it reads a service. */
export interface Reader extends Reporter {
  /** The declarations of all that is exported as a service, whichever integration reads it. */
  services: readonly ts.NamedDeclaration[];
  /** The type in the model. Whatever it reaches is exported too. */
  describe: (type: ts.Type, place: Place) => Described;
  /** The same for a parameter or a member, whose `@csType` applies. */
  typeAt: (type: ts.Type, place: Place) => TypeRef;
  /** Of the type without null and undefined. */
  propertiesOf: (type: ts.Type) => Property[];
  rulesOf: (symbol: ts.Symbol, owner: ts.Type) => MemberRules;
}

/** Where a service uses a type. One without a name is called `owner` and `role`: `PlayersSearch` and `Reply`. */
export interface Place {
  owner: FixedName;
  role: string;
  /** Tells this route or event from all others. Places with one key and one role share their nameless types. */
  key: string;
  /** Where the type is written, or else inferred. Its problems are reported there. */
  node: ts.Node;
  /** For `typeAt`: a `@csType` that stands elsewhere than on `node`, such as on a route. */
  hint?: Hint;
}

export interface Described {
  /** Without `undefined`. */
  type: TypeRef;
  /** The checker's type includes `undefined`. */
  optional: boolean;
}
