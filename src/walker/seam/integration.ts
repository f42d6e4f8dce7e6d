import type { ts } from "ts-morph";
import type { ApiDeclaration } from "../../model/api";
import type { Diagnostic } from "../../model/diagnostics";
import type { ApiOptions } from "../../model/options";
import type { Service } from "../../model/services";
import type { TypeRef } from "../../model/types";
import type { Code } from "../source/code";
import type { DraftApi } from "./draft-api";
import type { MemberRules } from "./member-rules";
import type { Reader } from "./reader";

/** What the walker needs to know about one library. Every part but `packages` may be left out. */
export interface Integration {
  /** It is active when the program imports one of them. `@scope/*` stands for a whole scope, and `*` for any program. */
  packages: readonly string[];
  /** For an object type whose JSON is not its list of members: an `ObjectId` is a string. */
  type?: (type: ts.Type, code: Code) => WireForm | undefined;
  /** For a class whose members are not those that the checker lists. Inherited ones are included. */
  properties?: (type: ts.Type, code: Code) => Property[] | undefined;
  /** What a decorator or a schema says about a member. `owner` is the type that has it, and may only inherit it. */
  member?: (symbol: ts.Symbol, owner: ts.Type, code: Code) => MemberRules | undefined;
  /** Warnings about an object type whose JSON may differ from its members. They are given only if it is exported. */
  problems?: (type: ts.Type, code: Code) => Diagnostic[];
  /** For a constant that holds a schema, which can then be exported with no type alias. */
  schema?: (node: ts.VariableDeclaration, code: Code) => Schema | undefined;
  /** Under `shareShapes`: the name of a type that has none in the code, as the row of a table. */
  name?: (type: ts.Type, code: Code) => string | undefined;
  /** Whether `properties` understands this call after `extends`, even if its package is not installed. */
  understandsParent?: (call: ts.CallExpression, code: Code) => boolean;
  /** Whether `--all` passes over this class, as it does over a NestJS module. */
  isNeverData?: (node: ts.Node, code: Code) => boolean;
  services?: ServiceFinder;
}

/** Finds the HTTP APIs and socket channels among the declarations that are tagged or selected. */
export interface ServiceFinder {
  /** Whether this class, interface, alias or constant is a service, and so no data. */
  isService: (node: ts.NamedDeclaration, code: Code) => boolean;
  /** A server serves it whether or not its file exports it, so `--all` takes it either way. */
  needsNoExport?: true;
  /** The services in these files that the user chose, where they may stand anywhere, as a variable in a function does. */
  chosenIn?: (files: readonly ts.SourceFile[], code: Code) => ts.NamedDeclaration[];
  /** Gets all of them at once, sorted by their place, since several may make one service. `earlier` are other finders'. */
  read: (nodes: readonly ts.NamedDeclaration[], reader: Reader, earlier: readonly DraftService[]) => DraftService[];
  /** Whether a file of the server that no service imports may set one up, as by mounting it. It is then loaded too. */
  maySetUp?: (path: string, text: string) => boolean;
  /** For `init`: the settings that those files show. */
  settings?: (code: Code) => ApiOptions;
}

/** An API is checked against the others before it enters the model. */
export type DraftService = DraftApi | Exclude<Service, ApiDeclaration>;

/** What a value of a library's class is in JSON. */
export type WireForm =
  | { kind: "scalar"; type: TypeRef }
  | { kind: "sameAs"; type: ts.Type }
  | { kind: "list"; element: ts.Type }
  | { kind: "record"; value: ts.Type };

export interface Schema {
  /** The type of its values. */
  type: ts.Type;
  docs?: string;
}

export interface Property {
  symbol: ts.Symbol;
  /** Optional here, whatever its declaration says. */
  optional?: true;
  /** Leaving it out means "unchanged", so C# must not fill in its initialiser. */
  dropsDefault?: true;
}
