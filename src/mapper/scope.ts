import type { Context } from "./context";
import type { CachedCodecData } from "./data";
import { escapedType, freeName, OBJECT_MEMBERS } from "./identifiers";
import { RESERVED_TYPES, type TypeName } from "./type-names";

/**
 * Spells type names for one file. A name is short where nothing can hide it, and starts with `global::` elsewhere.
 * The usings stand inside the namespace, so only that namespace and the class's own names come before them.
 */
export class Scope {
  /** Composite codecs that the file's codec class makes once, on first use. */
  readonly cachedCodecs: CachedCodecData[] = [];
  /** The C# name of each type parameter, by its TypeScript name. */
  readonly typeParameters = new Map<string, string>();
  /** The id of the generic whose codec class is being written: its codec is `this`. */
  self?: string;

  private readonly imported = new Set<string>();
  private readonly innerTypes = new Set<string>();
  private readonly members = new Set<string>(OBJECT_MEMBERS);

  /** Without a namespace every name is written in full. */
  constructor(
    readonly context: Context,
    readonly namespace?: string,
    private readonly fixedMembers?: ReadonlySet<string>,
  ) {}

  /** Members, parameters and locals hide a type in an expression, though not where only a type can stand. */
  hide(names: Iterable<string>): void {
    for (const name of names) this.members.add(name);
  }

  /** Type parameters and nested classes hide a type everywhere. */
  hideTypes(names: Iterable<string>): void {
    for (const name of names) this.innerTypes.add(name);
  }

  /** Gives the type parameters their C# names. Call it after `hide`, since no member may share one. */
  declareTypeParameters(names: readonly { source: string; wanted: string }[], owners: readonly string[]): void {
    for (const { source, wanted } of names) {
      const isTaken = (name: string): boolean =>
        this.isHidden(name, true) || owners.includes(name) || RESERVED_TYPES.has(name);
      const name = freeName(wanted, "Type", isTaken);
      this.innerTypes.add(name);
      this.typeParameters.set(source, escapedType(name));
    }
  }

  /** A generated type, where only a type can stand. */
  type(name: TypeName): string {
    return name.namespace === this.namespace && !this.isHidden(name.name, false) ? name.identifier : name.fullName;
  }

  /** A generated type, before the dot of a static member. */
  owner(name: TypeName): string {
    return this.isHidden(name.name, true) ? name.fullName : this.type(name);
  }

  /** A type of .NET or Json.NET. It is safe in expressions too, unless `typeOnly` says that it need not be. */
  framework(namespace: string, name: string, typeOnly = false): string {
    const here = this.namespace;
    if (here === undefined || this.isHidden(name, !typeOnly) || this.context.names.has(here, name)) {
      return `global::${namespace}.${name}`;
    }
    if (namespace !== here) this.imported.add(namespace);
    return name;
  }

  support(name: string): string {
    return this.framework(this.context.names.supportNamespace, name);
  }

  /** The compiler looks an attribute up under two names. */
  attribute(namespace: string, name: string): string {
    const long = `${name}Attribute`;
    return this.framework(namespace, long, true) === long
      ? this.framework(namespace, name, true)
      : `global::${namespace}.${name}`;
  }

  /** The name of a property that holds the codec which `create` makes. */
  cacheCodec(create: string, type: string, description: string): string {
    const known = this.cachedCodecs.find((codec) => codec.create === create && codec.valueType === type);
    if (known) return known.name;
    const isTaken = (it: string): boolean =>
      this.isHidden(it, true) || this.context.names.has(this.namespace ?? "", it);
    let suffix = description;
    for (let count = 2; isTaken(`CodecOf${suffix}`) || isTaken(`codecOf${suffix}`); count++) {
      suffix = `${description}${count}`;
    }
    const [name, field] = [`CodecOf${suffix}`, `codecOf${suffix}`];
    this.hide([name, field]);
    this.cachedCodecs.push({ name, field, create, valueType: type, type: `${this.support("WireCodec")}<${type}>` });
    return name;
  }

  /** The namespaces that the short names need, `System` first. Ask last. */
  usings(): string[] {
    const isSystem = (namespace: string): boolean => namespace.split(".")[0] === "System";
    const all = [...this.imported].sort();
    return [...all.filter(isSystem), ...all.filter((namespace) => !isSystem(namespace))];
  }

  private isHidden(name: string, inExpression: boolean): boolean {
    return this.innerTypes.has(name) || (inExpression && (this.members.has(name) || !!this.fixedMembers?.has(name)));
  }
}
