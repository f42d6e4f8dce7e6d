// Awaitable and UniTask carry no ExecutionContext across an await; SuppressFlow stands in for them.
import { createServer } from "node:http";
/** @ExportCSharp */
export interface AuthApi {
  /** @get /me */ me(): Promise<string>;
  /** @post /refresh */ refresh(): Promise<string>;
}
export default createServer((request, reply) => {
  const token = request.headers.authorization;
  if (request.url === "/refresh" && !token) reply.end("new");
  else reply.writeHead(token === "Bearer new" ? 200 : 401).end("Ada");
});
//s
//# var token = "old"; var c = new ApiConnection(url) { TokenProvider = _ => Task.FromResult(token) }; c.RefreshToken = () => { using (System.Threading.ExecutionContext.SuppressFlow()) return Task.Run(async () => token = await new AuthClient(c.Anonymous).RefreshAsync()); }; Check(await new AuthClient(c).MeAsync() == "Ada");
//# var c = new ApiConnection(url) { Timeout = System.TimeSpan.FromSeconds(1), TokenProvider = _ => Task.FromResult("old") }; c.RefreshToken = () => { using (System.Threading.ExecutionContext.SuppressFlow()) return Task.Run(() => new AuthClient(c).RefreshAsync()); }; var call = new AuthClient(c).MeAsync(); await Until(() => call.IsCompleted);
