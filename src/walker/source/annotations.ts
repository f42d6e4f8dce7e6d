import { ts } from "ts-morph";
import { diagnose, type Diagnostic } from "../../model/diagnostics";
import type { Override } from "../../model/options";
import { parseHint } from "../../model/type-hints";
import type { Hint } from "../compiler/brands";
import { declaredName, isTypeDeclaration } from "../compiler/symbols";
import { Annotation, type OverrideEntry } from "./annotation";
import { commentOf, type Comment } from "./comments";
import { byExactness, parseKey, placeOf, type OverrideKey, type OverridePlace } from "./override-keys";

const NOTHING_SAID = new Annotation({ docs: "", tags: [] }, []);

/** Completes "It works ...". */
const PLACES: Partial<Record<keyof Override, string>> = {
  csName: "on a type, a member or a route",
  csType: "on a member, a parameter, a route or a type whose JSON it fits",
  csIgnore: "on a member, a route, or a type that --all would export",
  converter: 'beside a "csType"',
  valueType: 'beside a "converter"',
  type: "on a member",
  optional: "on a member or a parameter",
  nullable: "on a member",
  csFormerly: "on a member, or on a member of an enum",
  csKeepUnknown: "on a type",
  path: "on a controller, a router or a route",
};

/** Finds what the user says about a declaration, and keeps track of the overrides that had an effect. */
export class Annotations {
  private readonly entries: OverrideEntry[];
  /** In the config's order, which added members keep. */
  private readonly typedMembers: OverrideKey[];

  constructor(
    overrides: Record<string, Override> = {},
    private readonly keepsIgnored = false,
  ) {
    this.entries = Object.entries(overrides).map(([key, override]) => ({
      key: parseKey(key),
      override,
      hasMatched: false,
      used: new Set(),
    }));
    this.typedMembers = this.entries.flatMap(({ key, override }) =>
      override.type === undefined || key.isPattern ? [] : key,
    );
    this.entries.sort((left, right) => byExactness(left.key, right.key));
  }

  /** `through` is the type that a member is seen in, when that is not the one that declares it. */
  of(node: ts.Node, through?: ts.Node): Annotation {
    const comment = commentOf(node);
    if (this.entries.length === 0)
      return comment.tags.length === 0 ? NOTHING_SAID : new Annotation(comment, [], this.keepsIgnored);
    const places = through ? [placeOf(node), memberPlace(through, nameAt(node))] : [placeOf(node)];
    return new Annotation(comment, this.match(places, node), this.keepsIgnored);
  }

  /** For what has no declaration of its own, such as a key of a `Record` or a route of a router. A list goes further in. */
  ofName(holder: ts.Node, name: string | string[], comment: Comment = { docs: "", tags: [] }): Annotation {
    return new Annotation(comment, this.match([memberPlace(holder, name)]), this.keepsIgnored);
  }

  /** Whether an exact key names this member of `heir`, which only inherits it. */
  changesInherited(heir: ts.Node, name: string): boolean {
    if (this.entries.length === 0) return false;
    const place = memberPlace(heir, name);
    return this.entries.some(({ key }) => !key.isPattern && key.fits(place));
  }

  /** The names to which an exact key gives a `type` in `holder`, whether or not it declares them. */
  typedMembersOf(holder: ts.Node): string[] {
    return this.typedMembers
      .filter((key) => key.fits(memberPlace(holder, key.lastName)))
      .map(({ lastName }) => lastName);
  }

  get mayAddMembers(): boolean {
    return this.typedMembers.length > 0;
  }

  /** For aliases that are rewritten before it is known whether the model uses them. */
  hintOfAlias = (alias: ts.TypeAliasDeclaration): Hint | undefined =>
    new Annotation(commentOf(alias), this.fitting([placeOf(alias)], alias)).hint;

  mayHint(text: string): boolean {
    return text.includes("@csType") || this.entries.some(({ key }) => key.mayFitIn(text));
  }

  markApplied({ overrideKey, converter }: Hint): void {
    const entry = this.entries.find(({ key }) => key.text === overrideKey);
    if (!entry) return;
    entry.hasMatched = true;
    entry.used.add("csType");
    if (converter !== undefined) entry.used.add("converter").add("valueType");
  }

  /** A warning for each override that has done nothing so far. */
  idleOverrides(): Diagnostic[] {
    return this.entries.flatMap(({ key: { text: key }, override, hasMatched, used }) => {
      if (!hasMatched) return [diagnose("unusedOverride", { key })];
      const settings = Object.keys(override) as (keyof Override)[];
      return settings
        .filter((setting) => override[setting] !== undefined && !used.has(setting))
        .map((setting) => diagnose("idleOverride", { key, setting, place: PLACES[setting] ?? "on a route" }));
    });
  }

  private match(places: readonly OverridePlace[], node?: ts.Node): OverrideEntry[] {
    const entries = this.fitting(places, node);
    for (const entry of entries) entry.hasMatched = true;
    return entries;
  }

  private fitting(places: readonly OverridePlace[], node?: ts.Node): OverrideEntry[] {
    return this.entries.filter(
      (entry) => places.some(entry.key.fits) && !(node && entry.key.isPattern && cannotFit(entry.override, node)),
    );
  }
}

function nameAt(node: ts.Node): string {
  return declaredName(node as ts.NamedDeclaration) ?? "";
}

function memberPlace(holder: ts.Node, name: string | string[]): OverridePlace {
  const place = placeOf(holder);
  return {
    ...place,
    names: place.names.concat(name),
    namesWithCases: place.namesWithCases?.concat(name),
    isMember: true,
  };
}

/** A type with a `csType` is walked in another way, so a pattern is kept from the types that it plainly does not fit. */
function cannotFit({ csType, converter }: Override, node: ts.Node): boolean {
  if (csType === undefined || !isTypeDeclaration(node)) return false;
  if (ts.isEnumDeclaration(node) || node.typeParameters) return true;
  const wanted = converter === undefined ? parseHint(csType) : undefined;
  const isScalar = wanted !== undefined && "scalar" in wanted && wanted.scalar.kind !== "json";
  const written = ts.isTypeAliasDeclaration(node) ? node.type : undefined;
  const parts = written && ts.isIntersectionTypeNode(written) ? written.types : [written];
  return isScalar && !parts.some((part) => part !== undefined && ts.isToken(part));
}
