import { createServer } from "node:http";
import type { Chest } from "./chest";
//+ chest.ts export interface Chest { opened: number; at: Date }

/** @ExportCSharp */
export interface ChestApi {
  /** @post /open */ open(): Promise<Chest>;
  /** @get /locked */ locked(): Promise<Chest>;
}
export const chest: Chest = { opened: 0, at: new Date(0) };
export default createServer((request, reply) => {
  if (request.method !== "POST") return void reply.writeHead(423).end("locked");
  chest.opened++;
  reply.setHeader("content-type", "application/json").end(JSON.stringify(chest));
});
//s
//= Chest $chest
//# var call = new ChestClient(new ApiConnection(url)).OpenAsync(); await Until(() => call.IsCompleted); Check(call.Result.opened == 1);
//# Check((await Throws<ApiException>(() => new ChestClient(new ApiConnection(url)).LockedAsync())).Body == "locked");
