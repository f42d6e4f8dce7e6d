// No reading of this source could know what is sent: the rows come from elsewhere, and the cast is wrong.
import express from "express";
import { createServer } from "node:http";
export interface Tile {
  index: number;
  owner: string;
  rent: number;
}
const rows = process.env.ROWS ?? '[{"index":0,"owner":null,"rent":5,"cost":40},{"index":1,"owner":"Ada"}]';
/** @ExportCSharp */
export const app = express();
app.get("/tiles", (_req, res) => void res.json(JSON.parse(rows) as Tile[]));
export default createServer(app);
//+ export-csharp.config.json {"inputs":["model.ts"],"edition":2,"out":"out","namespace":"Cases"}
//@ generate
//s
//t await call("GET", "/tiles");
//v owner
//v rent
//v cost
//# var tiles = await new AppClient(new ApiConnection(url)).GetTilesAsync(); Check(tiles[0].owner == null && tiles[0].cost == 40 && tiles[1].rent == null);
