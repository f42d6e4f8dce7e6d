// The names that routers make up: of clients, methods, requests and replies, some of which repeat a shape.
import express, { Router, type Request, type Response } from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { z } from "zod";
export interface Offer {
  sku: string;
  price: number;
}
const newOfferSchema = z.object({ sku: z.string(), price: z.number().int().default(1) });
const asyncHandler =
  (handle: (request: Request, response: Response) => unknown) => (request: Request, response: Response) =>
    void handle(request, response);
const create = (request: Request, response: Response) => response.status(201).json(newOfferSchema.parse(request.body));

export const shopRoutes = Router()
  .post("/offers", asyncHandler(create))
  .get(
    "/offers",
    (request, response) => void response.json({ page: Number(request.query.page), offers: [{ sku: "a", price: 1 }] }),
  )
  .get("/offers/:sku", (request, response) => void response.json({ sku: request.params.sku, price: 1 }))
  /** @csName Reprice */
  .patch(
    "/offers/:sku",
    (request, response) => void response.json({ changed: (request.body as { price: number }).price > 0 }),
  )
  .put(
    "/offers/:sku/note",
    (request, response) => void response.json({ changed: (request.body as { note?: string }).note !== undefined }),
  )
  .delete("/offers/:sku", (_, response) => void response.sendStatus(204));
export const app = express().use("/shop", shopRoutes);

export const ladderApp = Fastify();
ladderApp.get<{ Params: { season: string }; Querystring: { top?: number } }>("/seasons/:season", async () => ({
  ranks: [{ nick: "a", stats: { wins: 1 } }],
}));
ladderApp.post<{ Body: { nick: string; stats: { wins: number } } }>("/results", async () => ({ accepted: true }));

export const mailRouter = new Hono()
  .get("/inbox/:id", (context) => context.json({ id: context.req.param("id"), gifts: [{ sku: "a", price: 1 }] }))
  .post("/inbox", async (context) => context.json({ accepted: (await context.req.json<{ to: string }>()).to !== "" }));
//@ model.ts --all
//l routers
