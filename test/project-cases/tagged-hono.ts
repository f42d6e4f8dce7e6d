import { createAdaptorServer } from "@hono/node-server";
import { zValidator } from "@hono/zod-validator";
import { Hono } from "hono";
import { z } from "zod";
/** @ExportCSharp */
export const shop = new Hono()
  .basePath("/shop")
  .get("/offers", zValidator("query", z.object({ tag: z.string() })), (c) =>
    c.json([{ sku: c.req.valid("query").tag, price: 3 }]),
  )
  .delete("/offers/:sku", (c) =>
    c.req.param("sku") === "x" ? c.body(null, 204) : c.json({ error: "no such offer" }, 404),
  );
export default createAdaptorServer(shop);
//l routers
//s
//# var api = new ShopClient(new ApiConnection(url)); Check((await api.GetOffersAsync(new() { tag = "hat" }))[0].sku == "hat"); await api.DeleteOffersBySkuAsync("x"); await Throws<ApiException>(() => api.DeleteOffersBySkuAsync("y"));
