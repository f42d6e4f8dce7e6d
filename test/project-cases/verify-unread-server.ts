// A server of no known framework gets its client from its traffic.
import { createServer } from "node:http";
/** @ExportCSharp */
export interface Motto {
  text: string;
}
export default createServer((req, res) => {
  const [, kind, id] = req.url!.split("/");
  res.setHeader("content-type", "application/json");
  res.end(JSON.stringify(kind === "purse" ? { coins: 3 } : { id: Number(id), ...(id === "7" && { title: "Sir" }) }));
});
//+ export-csharp.config.json {"inputs":["model.ts"],"edition":2,"out":"out","namespace":"Cases"}
//@ generate
//s
//t await call("GET", "/purse"); await call("GET", "/knights/7"); await call("GET", "/knights/12");
//v /purse
//v /knights/
//# var api = new ServerClient(new ApiConnection(url)); Check((await api.GetPurseAsync()).coins == 3); var knight = await api.GetKnightsByIdAsync("31"); Check(knight.id == 31 && knight.title == null);
