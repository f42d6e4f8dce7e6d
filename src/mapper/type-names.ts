import type { Declaration, Model, SourceLocation } from "../model/declarations";
import { diagnose, type Diagnostic } from "../model/diagnostics";
import { servicesOf } from "../model/services";
import { compareText } from "../model/type-refs";
import { UNITY_ENGINE_NAMES } from "../model/unity-names";
import { Folder } from "./file-paths";
import { assignNames, escaped, escapedType, freeName, isIdentifier, verbatimIdentifierFrom } from "./identifiers";
import type { Tracker } from "./tracker";

export interface TypeName {
  /** As reflection has it, without an `@`. */
  name: string;
  /** As it stands in source. */
  identifier: string;
  namespace: string;
  /** Starts with `global::`. */
  fullName: string;
}

export interface DeclaredName extends TypeName {
  /** Of its file. */
  path: string;
}

export interface DeclarationNames extends DeclaredName {
  codec: TypeName;
  /** The case for unknown tags, of a tagged union or an abstract class. */
  unknown?: DeclaredName;
}

/** A type with one of these names would change what the word means in C#, or be named like a member of its own. */
export const RESERVED_TYPES: ReadonlySet<string> = new Set([
  ...["var", "dynamic", "notnull", "unmanaged", "nint", "nuint"],
  ...["ToString", "Equals", "GetHashCode", "caseIndex", "IsUnknown", "AsUnknown", "FromUnknown"],
]);

/** One C# namespace while its names are given out. */
interface Space {
  namespace: string;
  folder: Folder;
  /** Of its types and of the namespaces in it. */
  taken: Set<string>;
  declarations: Declaration[];
  /** By their TypeScript names. */
  children: Map<string, Space>;
  location?: SourceLocation;
}

/** The C# name and the file of every type, free of clashes. */
export class TypeNames {
  readonly rootNamespace: string;
  readonly supportNamespace: string;
  private readonly root = newSpace();
  private readonly spaces = new Map<string, Space>();
  private readonly byId = new Map<string, DeclarationNames>();

  constructor(
    model: Model,
    namespace: string,
    private readonly diagnostics: Diagnostic[],
    private readonly tracker?: Tracker,
  ) {
    this.rootNamespace = this.root.namespace = namespace.replaceAll("@", "").split(".").map(escaped).join(".");
    this.supportNamespace = `${this.rootNamespace}.Support`;
    this.root.taken.add("Support").add("WireJson");
    this.root.folder.folder("Support");
    this.root.folder.file("WireJson");
    for (const declaration of model.declarations) {
      if (!declaration.wireOnly)
        this.spaceAt(declaration.namespace, declaration.location).declarations.push(declaration);
    }
    for (const service of servicesOf(model)) this.spaceAt(service.namespace, service.location);
    this.nameAllIn(this.root);
  }

  of(id: string): DeclarationNames {
    const names = this.byId.get(id);
    if (!names) throw new Error(`The model refers to "${id}", for which no C# type is emitted.`);
    this.tracker?.note(id);
    return names;
  }

  /** Whether a generated type or namespace of that name stands directly in the C# namespace. */
  has(namespace: string, name: string): boolean {
    this.tracker?.note(`${namespace} ${name}`);
    return this.spaces.get(namespace)?.taken.has(name) ?? false;
  }

  /** For the tracker: the key of each question to `has` whose answer is yes. */
  allKeys(): Set<string> {
    const keys = new Set<string>();
    for (const [namespace, { taken }] of this.spaces) for (const name of taken) keys.add(`${namespace} ${name}`);
    return keys;
  }

  /** A name for a further type, such as a client, in the namespace of a declaration or an API. */
  claim(namespace: string[], wanted: string, location: SourceLocation): DeclaredName {
    const space = this.spaceAt(namespace, location);
    const spelt = typeIdentifierFrom(wanted);
    const name = freeName(spelt, "_", (it) => space.taken.has(it));
    if (name !== spelt) this.reportRename(wanted, name, "another type has that name", location);
    return declare(space, name);
  }

  private spaceAt(namespace: string[], location: SourceLocation): Space {
    return namespace.reduce((parent, name) => {
      const child = parent.children.get(name) ?? { ...newSpace(), location };
      parent.children.set(name, child);
      return child;
    }, this.root);
  }

  private nameAllIn(space: Space): void {
    this.spaces.set(space.namespace, space);
    const isTaken = (name: string): boolean => space.taken.has(name) || RESERVED_TYPES.has(name);
    const declarations = space.declarations.sort((left, right) => compareText(left.name, right.name));
    const requests = declarations.map(({ name }) => {
      const wanted = typeIdentifierFrom(name);
      return { source: name, wanted, fallback: isTaken(wanted) ? `${wanted}Type` : undefined };
    });
    const given = assignNames(requests, isTaken).map((name, index) => {
      const declaration = declarations[index] as Declaration;
      this.checkName(declaration, name, space);
      return { declaration, declared: declare(space, name) };
    });

    for (const [source, child] of [...space.children].sort(([left], [right]) => compareText(left, right))) {
      const wanted = typeIdentifierFrom(source);
      const name = freeName(wanted, "Types", isTaken);
      if (name !== wanted)
        this.reportRename(source, name, "a namespace cannot share its name with a type", child.location);
      space.taken.add(name);
      child.namespace = `${space.namespace}.${escaped(name)}`;
      child.folder = space.folder.folder(name);
      this.nameAllIn(child);
    }

    for (const { declaration, declared } of given) {
      const isOpen = declaration.kind === "taggedUnion" || (declaration.kind === "object" && declaration.hierarchy);
      const unknown = isOpen ? declare(space, freeName(`Unknown${declared.name}`, "Case", isTaken)) : undefined;
      const codec = reserve(space, freeName(`${declared.name}Codec`, "_", isTaken));
      this.byId.set(declaration.id, Object.assign(declared, { codec, unknown }));
    }
  }

  private checkName({ name: source, inline, typeParameters, location }: Declaration, name: string, space: Space): void {
    if (!inline && !/^@?[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u.test(source)) {
      this.diagnostics.push(diagnose("badName", { name: source, what: "type name" }, location));
    } else if (name !== typeIdentifierFrom(source)) {
      this.reportRename(source, name, "C# or another generated type needs that name", location);
    } else if (typeParameters.length === 0 && escaped(name) === this.rootNamespace.split(".")[0]) {
      this.diagnostics.push(diagnose("namedLikeNamespace", { name, namespace: this.rootNamespace }, location));
    } else if (space === this.root && typeParameters.length === 0 && UNITY_ENGINE_NAMES.has(name)) {
      this.diagnostics.push(diagnose("unityNameClash", { name }, location));
    }
  }

  private reportRename(name: string, renamed: string, reason: string, location?: SourceLocation): void {
    this.diagnostics.push(diagnose("renamed", { subject: name, name, renamed, reason }, location));
  }
}

export function isNamespace(text: string): boolean {
  return text.split(".").every((part) => isIdentifier(part.replace(/^@/, "")));
}

export function typeIdentifierFrom(name: string): string {
  return verbatimIdentifierFrom(name.replace(/^@/, "").replaceAll("$", "_"));
}

function newSpace(): Space {
  return { namespace: "", folder: new Folder(""), taken: new Set(), declarations: [], children: new Map() };
}

function reserve({ namespace, taken }: Space, name: string): TypeName {
  taken.add(name);
  const identifier = escapedType(name);
  return { name, identifier, namespace, fullName: `global::${namespace}.${identifier}` };
}

function declare(space: Space, name: string): DeclaredName {
  return Object.assign(reserve(space, name), { path: space.folder.file(name) });
}
