import { ts } from "ts-morph";
import type { Diagnostic } from "../../model/diagnostics";
import { isInPackages, packagesOf } from "../compiler/packages";
import type { Code } from "../source/code";
import type { Integration, Property, Schema, ServiceFinder, WireForm } from "./integration";
import type { MemberRules } from "./member-rules";

const NO_RULES: MemberRules = {};

/** Puts the core's questions to the integrations that are active in a program. The first answer counts. */
export class Libraries {
  private readonly active: readonly Integration[];

  constructor(
    integrations: readonly Integration[],
    private readonly code: Code,
  ) {
    const used = ["*", ...packagesOf(code.program)];
    this.active = integrations.filter(({ packages }) => used.some((name) => isInPackages(name, packages)));
  }

  /** False when every type is just what it is declared as. */
  get mayChangeTypes(): boolean {
    return this.active.some(({ type, properties, member }) => type ?? properties ?? member);
  }

  wireFormOf(type: ts.Type): WireForm | undefined {
    return this.firstAnswer((integration) => integration.type?.(type, this.code));
  }

  propertiesOf(type: ts.Type): Property[] | undefined {
    return this.firstAnswer((integration) => integration.properties?.(type, this.code));
  }

  problemsOf(type: ts.Type): Diagnostic[] {
    return this.active.flatMap((integration) => integration.problems?.(type, this.code) ?? []);
  }

  schemaOf(node: ts.Node | undefined): Schema | undefined {
    if (!node || !ts.isVariableDeclaration(node)) return undefined;
    return this.firstAnswer((integration) => integration.schema?.(node, this.code));
  }

  nameOf(type: ts.Type): string | undefined {
    return this.firstAnswer((integration) => integration.name?.(type, this.code));
  }

  /** Several libraries may speak of one member, so their rules add up. */
  rulesOf(symbol: ts.Symbol, owner: ts.Type): MemberRules {
    let rules = NO_RULES;
    for (const integration of this.active) {
      const more = integration.member?.(symbol, owner, this.code);
      if (more) rules = { ...more, ...rules };
    }
    return rules;
  }

  understandsParent(call: ts.CallExpression): boolean {
    return this.active.some((integration) => integration.understandsParent?.(call, this.code));
  }

  /** A service is not passed over, though it may be a provider too, as a gateway with `@Injectable()` is. */
  isNeverData(node: ts.NamedDeclaration): boolean {
    return this.active.some((integration) => integration.isNeverData?.(node, this.code)) && !this.finderOf(node);
  }

  /** The finder that takes this declaration for a service, if any does. */
  finderOf(node: ts.NamedDeclaration): ServiceFinder | undefined {
    return this.active.find(({ services }) => services?.isService(node, this.code))?.services;
  }

  /** What the finders that search for themselves have found. */
  chosenIn(files: readonly ts.SourceFile[]): Map<ServiceFinder, ts.NamedDeclaration[]> {
    const finders = this.active.flatMap(({ services }) => services ?? []);
    const found = finders.map((finder) => [finder, finder.chosenIn?.(files, this.code) ?? []] as const);
    return new Map(found.filter(([, nodes]) => nodes.length > 0));
  }

  private firstAnswer<T>(ask: (integration: Integration) => T | undefined): T | undefined {
    for (const integration of this.active) {
      const answer = ask(integration);
      if (answer !== undefined) return answer;
    }
    return undefined;
  }
}
