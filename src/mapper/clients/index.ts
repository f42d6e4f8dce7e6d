import type { ApiDeclaration } from "../../model/api";
import { annotationsOf } from "../annotations";
import type { Context } from "../context";
import type { FileData, Rendering } from "../data";
import { escaped, upperFirst } from "../identifiers";
import { Scope } from "../scope";
import type { DeclaredName } from "../type-names";
import { typeName } from "../types";
import { callOf } from "./calls";
import type { ApiFileData, BoundClientData, ClientData, StubData } from "./data";
import { binderOf, boundMethodOf, prefixOf } from "./prefix";
import { methodOf, signaturesOf, type Signature } from "./signatures";
import { stubMethodsOf } from "./stubs";

/** What one of an API's files has that the others do not. */
type Own<Data extends ApiFileData> = Omit<Data, keyof ApiFileData> & Pick<Data, "methods">;

export function mapClients(context: Context): Rendering[] {
  return context.model.apis.flatMap((api) => mapApi(api, context));
}

function mapApi(api: ApiDeclaration, context: Context): Rendering[] {
  const claim = (before: string, after = ""): DeclaredName =>
    context.names.claim(api.namespace, `${before}${upperFirst(api.name)}Client${after}`, api.location);
  const signatures = signaturesOf(api, context);
  const prefix = prefixOf(api, signatures);
  const [client, contract, stub] = [claim(""), claim("I"), claim("", "Stub")];
  const bound = prefix.length > 0 ? claim("Bound") : undefined;

  const file = <Data extends ApiFileData>(
    name: DeclaredName,
    template: string,
    own: (scope: Scope) => Own<Data>,
  ): Rendering => {
    const scope = new Scope(context, name.namespace);
    scope.hide(["For", "connection", "client", ...prefix.map((it) => it.name)]);
    scope.hide(signatures.flatMap(({ stem, args }) => [`${stem}Async`, ...args.map((it) => it.name)]));
    const data = {
      ...own(scope),
      ...annotationsOf(api, scope),
      identifier: name.identifier,
      interfaceType: scope.type(contract),
      binder: bound && binderOf(prefix, scope.type(bound), scope),
      api,
    };
    const frame: FileData = { namespace: name.namespace, usings: scope.usings() };
    return { path: name.path, template: `clients/${template}`, data: { ...data, ...frame } };
  };

  const files = [
    file(contract, "interface", (scope) => ({ methods: signatures.map((it) => methodOf(it, scope)) })),
    file<ClientData>(client, "client", (scope) => clientOf(signatures, scope)),
    file<StubData>(stub, "stub", (scope) => ({ methods: stubMethodsOf(signatures, stub.name, scope) })),
  ];
  if (!bound) return files;
  return files.concat(
    file<BoundClientData>(bound, "bound", (scope) => ({
      methods: signatures.flatMap((it) => boundMethodOf(it, prefix, scope) ?? []),
      fields: prefix.map(({ name, type }) => ({ type: typeName(type, scope), name: escaped(name) })),
    })),
  );
}

function clientOf(signatures: Signature[], scope: Scope): Own<ClientData> {
  return {
    methods: signatures.map((it) => ({ ...methodOf(it, scope), ...callOf(it, scope) })),
    connectionType: scope.support("ApiConnection"),
    nullException: scope.framework("System", "ArgumentNullException", true),
    cachedCodecs: scope.cachedCodecs,
  };
}
