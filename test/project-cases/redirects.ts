// A redirect within the origin keeps the token, and a POST never turns into a GET that reports success.
import { createServer } from "node:http";
/** @ExportCSharp */
export interface MovedApi {
  /** @get /old */ who(): Promise<string>;
  /** @post /gone */ save(body: { slot: number }): Promise<void>;
}
export default createServer((request, reply) => {
  if (request.url === "/new") return void reply.end(request.headers.authorization ?? "nobody");
  reply.writeHead(request.url === "/old" ? 307 : 301, { location: "/new" }).end();
});
//s
//# var api = new MovedClient(new ApiConnection(url) { TokenProvider = _ => Task.FromResult("t1") }); Check(await api.WhoAsync() == "Bearer t1"); await Throws<ApiException>(() => api.SaveAsync(new MovedSaveBody(1)));
