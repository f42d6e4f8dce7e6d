/* How the config names the parts of a model. Only a walk with `withHandles` has these, for `verify`. */

export interface ObjectHandle {
  /** What stands before the name of a new member in a key of `overrides`. Missing where no key names the type. */
  key?: string;
  /** The JSON keys of the members under `@csIgnore`. */
  ignoredKeys: string[];
  members: MemberHandle[];
}

export interface MemberHandle {
  jsonKey: string;
  /** Under `overrides`. */
  key: string;
  /** Equal for the copies of one member. A key that has two sources names more than is meant. */
  source: number;
  /** It has a `@csType` of its own. */
  isHinted: boolean;
}

export interface RouteHandle {
  /** Under `overrides`. */
  key: string;
  /** The override `body` names what stands under this key, as for a callable function. */
  bodyKey?: string;
}

export interface ApiHandle {
  /** The start of its routes' paths, as it is written. */
  prefix: string;
  /** It is a router or an app, which may answer any path below `prefix`. */
  isRouter: boolean;
}

export interface ModelHandle {
  /** All that the user's files declare at their top level. */
  declaredNames: string[];
  /** Whether anything may be under `@csIgnore`. */
  mayIgnore: boolean;
}

/** Where the parts of a top-level declaration stand in its text, so that one can change and the rest stay as written. */
export interface WrittenDeclaration {
  name: string;
  /** Of an alias: its right side. */
  type?: Span;
  /** Of an interface: its closing brace. */
  closing?: number;
  members: WrittenSlot[];
}

/** A member, a method or a parameter. The type of a method is what it returns. */
export interface WrittenSlot {
  name: string;
  nameEnd: number;
  isOptional: boolean;
  type?: Span;
  parameters?: WrittenSlot[];
  /** After the last parameter. */
  parametersEnd?: number;
}

export type Span = [start: number, end: number];
