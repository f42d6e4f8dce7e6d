// What the templates under templates/clients see. As in ../data.ts, it is public, and every string is ready to print.
import type { ApiDeclaration, Route } from "../../model/api";
import type { Annotations, CachedCodecData, FileData } from "../data";

/** One of the files of an API: its interface, client, stub or bound client. */
export interface ApiFileData<Method = MethodData> extends FileData, Annotations {
  identifier: string;
  interfaceType: string;
  methods: Method[];
  /** The `For` method, when the prefix has parameters. */
  binder?: BinderData;
  /** What the walker found in TypeScript. */
  api: ApiDeclaration;
}

export interface MethodData extends Annotations {
  name: string;
  returnType: string;
  /** The declarations, with their defaults and the cancellation token, joined with commas. */
  parameters: string;
  /** Their names, joined with commas. */
  arguments: string;
  /** Only for the parameters that have docs. */
  parameterDocs: { name: string; text: string }[];
  /** `GET /players/:id`, escaped for XML. */
  routeText: string;
  route: Route;
}

export interface BinderData {
  type: string;
  parameters: string;
  arguments: string;
}

export interface ClientData extends ApiFileData<MethodData & { start: string; steps: string[]; finish: string }> {
  connectionType: string;
  nullException: string;
  cachedCodecs: CachedCodecData[];
}

export type StubData = ApiFileData<StubMethodData>;

export interface StubMethodData extends MethodData {
  handler: string;
  property: string;
  whenUnset: string;
  /** The delegate of the method's other overload, which is called when its own is not set. */
  fallback?: { property: string; arguments: string };
}

export interface BoundClientData extends ApiFileData {
  /** One for each parameter of the prefix. */
  fields: { type: string; name: string }[];
}
