import type { Declaration, Model, SourceLocation } from "./declarations";
import { formatLocation, type Diagnostic } from "./diagnostics";
import { payloadsOf, servicesOf } from "./services";
import { partsOf, typesOf } from "./type-refs";
import type { TypeRef } from "./types";

/** Nobody can edit node_modules, so a warning about a package's type moves to the user's member that reaches it. */
export function atOwnPlaces(diagnostics: Diagnostic[], model: Model): Diagnostic[] {
  const isMoved = ({ severity, location }: Diagnostic): boolean => severity === "warning" && isInPackage(location);
  if (!diagnostics.some(isMoved)) return diagnostics;
  const places = ownPlacesOf(model);
  return diagnostics.map((diagnostic) => {
    const location = isMoved(diagnostic)
      ? (places.get(formatLocation(diagnostic.location!)) ?? places.get(diagnostic.location!.file))
      : undefined;
    if (!location) return diagnostic;
    const moved = { ...diagnostic, location };
    delete moved.sourceLine;
    delete moved.related;
    return moved;
  });
}

/** By the place of each declaration and member of a package, and by its file for any other place. */
function ownPlacesOf(model: Model): Map<string, SourceLocation> {
  const declarations = new Map(model.declarations.map((it) => [it.id, it]));
  const places = new Map<string, SourceLocation>();
  const reached = new Map<Declaration, SourceLocation>();
  const note = (location: SourceLocation, own: SourceLocation): void => {
    for (const key of [formatLocation(location), location.file]) if (!places.has(key)) places.set(key, own);
  };
  const reach = (type: TypeRef, own: SourceLocation): void => {
    const declaration = type.kind === "named" ? declarations.get(type.id) : undefined;
    if (declaration && isInPackage(declaration.location) && !reached.has(declaration)) reached.set(declaration, own);
    for (const part of partsOf(type)) reach(part, own);
  };
  const enter = (declaration: Declaration, own: SourceLocation): void => {
    for (const { type, location } of declaration.kind === "object" ? declaration.members : []) {
      if (isInPackage(location)) note(location, own);
      reach(type, isInPackage(location) ? own : location);
    }
    for (const type of typesOf(declaration)) reach(type, own);
  };

  for (const declaration of model.declarations)
    if (!isInPackage(declaration.location)) enter(declaration, declaration.location);
  for (const service of servicesOf(model))
    for (const { holder } of payloadsOf(service)) reach(holder.type, service.location);
  for (const [declaration, own] of reached) {
    note(declaration.location, own);
    enter(declaration, own);
  }
  return places;
}

function isInPackage(location: SourceLocation | undefined): boolean {
  return location?.file.includes("node_modules/") === true;
}
