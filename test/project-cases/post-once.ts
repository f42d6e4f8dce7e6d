// The server does the work, and the connection drops before the reply.
import { createServer } from "node:http";
/** @ExportCSharp */
export interface ChestApi {
  /** @get /opened */ opened(): Promise<number>;
  /** @post /open */ open(): Promise<void>;
}
let opened = 0;
export default createServer((request, reply) => {
  if (request.method !== "POST") return void reply.setHeader("content-type", "application/json").end(String(opened));
  request.resume().on("end", () => {
    opened++;
    request.socket.destroy();
  });
});
//s
//# var api = new ChestClient(new ApiConnection(url)); await api.OpenedAsync(); await Throws<ApiNetworkException>(() => api.OpenAsync()); Check(await api.OpenedAsync() == 1);
