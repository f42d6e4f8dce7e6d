import type { Constant, Declaration, Model } from "../../model/declarations";
import { diagnose, type Diagnostic } from "../../model/diagnostics";
import { usesEdition2 } from "../../model/editions";
import type { WalkOptions } from "../../model/options";
import { payloadsOf, serviceLists, typesOfServices, type Service } from "../../model/services";
import { compareText, mapParts } from "../../model/type-refs";
import type { TypeRef } from "../../model/types";
import { fits } from "../../model/values";
import type { Draft, Drafts, Roots } from "../drafts/drafts";
import { qualifiedName } from "../source/names";
import { formerNameProblems } from "./former-names";
import { dropUnmetConstraints, dropUnusedParameters, endlessGenerics } from "./generics";
import { settleInheritance } from "./inheritance";
import { keepUnknownKeys } from "./kept-keys";
import { lostMemberProblems } from "./lost-members";
import { settleNames } from "./names";
import { preferTypedCases } from "./raw-unions";
import { reachable } from "./reachable";
import { allowNullInRequests } from "./request-nulls";
import { rewriteDeclaration } from "./rewrite";
import { shareShapes } from "./shared-shapes";
import { adaptGenericCases, settleUnions, sortCases } from "./unions";

/** Turns the drafts into the model: the decisions that need to see all types at once. The checker has no part in it. */
export function finishModel(
  drafts: Drafts,
  roots: Roots,
  services: Service[],
  options: WalkOptions,
): { model: Model; problems: Diagnostic[] } {
  const outerTypes = (): TypeRef[] => [...roots.aliases.map(({ type }) => type), ...typesOfServices(services)];
  const rewrite = (list: readonly Draft[], change: (type: TypeRef) => TypeRef): void => {
    for (const { declaration } of list) rewriteDeclaration(declaration, change);
    for (const alias of roots.aliases) alias.type = change(alias.type);
    for (const { holder } of services.flatMap(payloadsOf)) holder.type = change(holder.type);
  };

  allowNullInRequests(drafts, services);
  if (options.shareShapes)
    rewrite(drafts.all(), shareShapes(drafts, [...reachable(drafts, roots.drafts, outerTypes(), true)]));
  settleInheritance(drafts);
  settleUnions(drafts);
  const withoutUnused = dropUnusedParameters(drafts);
  if (withoutUnused) rewrite(drafts.all(), withoutUnused);
  adaptGenericCases(drafts);
  dropUnmetConstraints(drafts, outerTypes());
  const valueProblems = new Map(drafts.all().map((draft) => [draft, dropUnfitValues(drafts, draft.declaration)]));

  for (const { holder } of services.flatMap(payloadsOf)) {
    if (holder.default && !fits(holder.default, holder.type, drafts.lookup)) delete holder.default;
  }

  const emitted = reachable(drafts, roots.drafts, outerTypes(), false);
  const needed = [...reachable(drafts, roots.drafts, outerTypes(), true)];
  if (options.keepUnknownKeys) for (const draft of emitted) draft.keepsUnknown = true;
  if (usesEdition2(options)) preferTypedCases(drafts, emitted, outerTypes());
  keepUnknownKeys(drafts, emitted, outerTypes());
  const problems = settleNames(needed, {
    avoidsStutter: options.shareShapes === true,
    isServerUnedited: options.all === true && services.length > 0,
  });
  for (const draft of needed) {
    if (!emitted.has(draft)) draft.declaration.wireOnly = true;
    else problems.push(...draft.problems, ...valueProblems.get(draft)!, ...formerNameProblems(draft.declaration));
  }
  problems.push(...endlessGenerics(needed), ...lostMemberProblems([...emitted]));
  const specialised = new Set(needed.map((draft) => draft.specialises));
  for (const [key, unused] of roots.specialised) if (!specialised.has(key)) problems.push(unused);

  const finalIds = new Map(needed.map(({ declaration }) => [declaration.id, qualifiedName(declaration)]));
  const withFinalIds = (type: TypeRef): TypeRef => {
    if (type.kind === "literal" && type.enumId !== undefined) return { ...type, enumId: finalIds.get(type.enumId)! };
    return mapParts(type.kind === "named" ? { ...type, id: finalIds.get(type.id)! } : type, withFinalIds);
  };
  rewrite(needed, withFinalIds);
  const declarations = needed.map(({ declaration }) =>
    Object.assign(declaration, { id: finalIds.get(declaration.id)! }),
  );
  const declarationsById = new Map(declarations.map((declaration) => [declaration.id, declaration]));
  for (const declaration of declarations) sortCases(declaration, (id) => declarationsById.get(id));
  const byId = (left: { id: string }, right: { id: string }): number => compareText(left.id, right.id);
  const model: Model = {
    declarations: declarations.sort(byId),
    aliases: roots.aliases,
    ...serviceLists(services.sort(byId)),
  };
  if (usesEdition2(options)) model.edition = options.edition;
  return { model, problems };
}

/** Takes out the defaults and constants that are no value of their type, and returns the declaration's member problems. */
function dropUnfitValues(drafts: Drafts, declaration: Declaration): Diagnostic[] {
  const problems: Diagnostic[] = [];
  const fitting = (constants: Constant[], mustFit: boolean): Constant[] =>
    constants.flatMap((constant): Constant[] => {
      if ("group" in constant) return [{ ...constant, group: fitting(constant.group, mustFit) }];
      if (fits(constant.value, constant.type, drafts.lookup)) return [constant];
      if (mustFit) problems.push(diagnose("constantNotConstant", { name: constant.name }, constant.location));
      return [];
    });
  if (declaration.kind === "constants") declaration.constants = fitting(declaration.constants, true);
  if (declaration.kind !== "object") return problems;
  declaration.constants = fitting(declaration.constants, false);
  for (const member of declaration.members) {
    const facts = drafts.facts.get(member);
    if (member.default && !fits(member.default, member.type, drafts.lookup)) {
      delete member.default;
      // The schema fills in a missing key, so nothing is sent in the default's place.
      if (member.defaultIsFromSchema) member.optional = true;
    }
    if (facts) problems.push(...facts.problems);
    if (facts?.initialiser && !member.default && facts.problems.length === 0) problems.push(facts.initialiser);
  }
  return problems;
}
