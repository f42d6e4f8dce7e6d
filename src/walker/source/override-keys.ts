import { ts } from "ts-morph";
import { declaredName, isTypeDeclaration, namespaceOf } from "../compiler/symbols";

/** One key of `overrides`, such as `Player.level`, `src/a.ts#Player` or `Vec*.*`. */
export interface OverrideKey {
  text: string;
  isPattern: boolean;
  /** False only when the key fits no declaration in this text. */
  mayFitIn: (source: string) => boolean;
  fits: (place: OverridePlace) => boolean;
  /** What follows the last dot. */
  lastName: string;
}

/** What a key is compared with. */
export interface OverridePlace {
  file: string;
  namespace: string[];
  /** `["Item", "price"]`. A member of an inline object adds to the names of the member that holds it. */
  names: string[];
  /** Inside a nameless case of a union: the same with the case's tag, `["Shape", "circle", "radius"]`. */
  namesWithCases?: string[];
  isMember: boolean;
}

export function parseKey(text: string): OverrideKey {
  const split = text.lastIndexOf("#");
  const path = text.slice(split + 1);
  const fitsFile = split < 0 ? (): boolean => true : fileMatcher(text.slice(0, split));
  const fitsPath = path.includes("*") ? patternMatcher(path) : exactMatcher(path);
  const lastName = path.split(".").at(-1)!;
  return {
    text,
    lastName,
    isPattern: text.includes("*"),
    mayFitIn: (source) => lastName.includes("*") || source.includes(lastName),
    fits: (place) => fitsPath(place) && fitsFile(place.file),
  };
}

/** Fewer stars come first, and then more letters: `Vec2.x`, `Vec2.*`, `*.x`, `Vec*.*`, `*.*`. */
export function byExactness(left: OverrideKey, right: OverrideKey): number {
  const spelt = ({ text }: OverrideKey): number => text.replaceAll("*", "").length;
  const stars = ({ text }: OverrideKey): number => text.split("*").length - 1;
  return stars(left) - stars(right) || spelt(right) - spelt(left);
}

export function placeOf(node: ts.Node): OverridePlace {
  const names: string[] = [];
  const namesWithCases: string[] = [];
  for (let step: ts.Node | undefined = node; step && !ts.isSourceFile(step); step = step.parent) {
    const isDefault = step === node && (ts.isExportAssignment(node) || ts.isFunctionDeclaration(node));
    const name = declaredName(step as ts.NamedDeclaration) ?? (isDefault ? "default" : undefined);
    const nameOrTag = name ?? tagOfCase(step);
    if (name !== undefined) names.unshift(name);
    if (nameOrTag !== undefined) namesWithCases.unshift(nameOrTag);
    if (isWhole(step)) break;
  }
  const place = { file: node.getSourceFile().fileName, namespace: namespaceOf(node), names, isMember: !isWhole(node) };
  return namesWithCases.length > names.length ? { ...place, namesWithCases } : place;
}

/** The value of its first member that is one literal or one member of an enum. */
function tagOfCase(node: ts.Node): string | undefined {
  if (!ts.isTypeLiteralNode(node) || !ts.isUnionTypeNode(node.parent)) return undefined;
  for (const { type } of node.members.filter(ts.isPropertySignature)) {
    if (type && ts.isLiteralTypeNode(type) && type.literal.kind !== ts.SyntaxKind.NullKeyword)
      return ts.isStringLiteral(type.literal) ? type.literal.text : type.literal.getText();
    if (type && ts.isTypeReferenceNode(type) && ts.isQualifiedName(type.typeName)) return type.typeName.right.text;
  }
  return undefined;
}

export function isWhole(node: ts.Node): boolean {
  return isTypeDeclaration(node) || ts.isVariableDeclaration(node);
}

function fileMatcher(written: string): (file: string) => boolean {
  const ending = written.replaceAll("\\", "/").replace(/^(?:\.{1,2}\/)+/, "");
  const pattern = wildcards(`*/${ending}`);
  return (file) => pattern.test(file);
}

/** The namespace may be left out. */
function exactMatcher(path: string): OverrideKey["fits"] {
  const fits = (namespace: string[], names: string[]): boolean =>
    path === names.join(".") || path === [...namespace, ...names].join(".");
  return ({ namespace, names, namesWithCases }) =>
    fits(namespace, names) || (namesWithCases !== undefined && fits(namespace, namesWithCases));
}

/** The part after the last dot fits the name, and the rest what holds it: `*.level` fits `Unit.stats.level`. */
function patternMatcher(path: string): OverrideKey["fits"] {
  const split = path.lastIndexOf(".");
  const name = wildcards(path.slice(split + 1));
  const holder = split < 0 ? undefined : wildcards(path.slice(0, split));
  return ({ namespace, names, isMember }) => {
    if (!name.test(names.at(-1) ?? "")) return false;
    if (!holder) return !isMember;
    const holders = names.slice(0, -1);
    if (!isMember) return namespace.length > 0 && !path.startsWith("*") && holder.test(namespace.join("."));
    return holder.test(holders.join(".")) || holder.test([...namespace, ...holders].join("."));
  };
}

function wildcards(pattern: string): RegExp {
  const pieces = pattern.split(/\*+/).map((piece) => piece.replace(/[\\^$.+?()[\]{}|]/g, "\\$&"));
  return new RegExp(`^${pieces.join(".*")}$`, "s");
}
