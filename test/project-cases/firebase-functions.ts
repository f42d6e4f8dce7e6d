import express from "express";
import { createServer } from "node:http";
import * as v1 from "firebase-functions/v1";
import { HttpsError, onCall, onRequest, type CallableRequest } from "firebase-functions/v2/https";
import { z } from "zod";
import * as shop from "./shop";
//+ shop.ts import { onCall } from "firebase-functions/https"; export const buy = onCall((request) => ({ bought: String(request.data?.sku ?? "").trim() }));
//@ model.ts shop.ts --all

export { shop };
export interface Gift {
  to: string;
  gold: number;
}

export const sendGift = v1.region("europe-west1").https.onCall(async (gift: Gift, context) => {
  if (gift.gold > 100) throw new v1.https.HttpsError("permission-denied", "Too generous.", { most: 100 });
  return { from: context.auth?.uid ?? null, gift };
});
export const oldTime = v1.https.onCall(() => 12);

const signedIn = <In, Out>(work: (data: In, uid: string) => Promise<Out>) =>
  onCall({ cors: true }, (request: CallableRequest<In>) => work(request.data, request.auth?.uid ?? "guest"));
export const greet = signedIn(async (data: { greeting: string }, uid) => `${data.greeting}, ${uid}`);

const renameSchema = z.object({ name: z.string().min(2) });
export const rename = onCall(async ({ data }) => {
  if (!renameSchema.safeParse(data).success) throw new HttpsError("invalid-argument", "Too short.");
});
export const findGift = onCall<string | undefined>(({ data }): Gift | undefined =>
  data ? { to: data, gold: 1 } : undefined,
);
export const lastSeen = onCall(() => ({ at: new Date(0), days: 3 }));
export const webhook = onRequest((_request, response) => void response.end());

const app = express().use(express.json());
const served = { sendGift, oldTime, greet, rename, findGift, lastSeen, "shop-buy": shop.buy };
/** @csIgnore */
const emulator = express.Router();
for (const [name, handler] of Object.entries(served)) emulator.post(`/${name}`, handler as any);
export default createServer(app.use(emulator));
//l routers
//s
//w The body of "shop-buy" is untyped, so the client offers the keys that the server reads: "sku"
//w at "at" of "lastSeen" is raw JSON
//w "webhook" is left out of the client
//# var api = new FunctionsClient(new ApiConnection(url)); var sent = await api.SendGiftAsync(new Gift("Bo", 5)); Check(sent.from == null && sent.gift.to == "Bo"); Check(await api.OldTimeAsync() == 12);
//# var refusal = await Throws<ApiException>(() => new FunctionsClient(new ApiConnection(url)).SendGiftAsync(new Gift("Bo", 500))); Check(refusal.StatusCode == 403 && refusal.Body.Contains("PERMISSION_DENIED") && refusal.Body.Contains("\"most\":100"));
//# var api = new FunctionsClient(new ApiConnection(url)); Check(await api.GreetAsync(new("Hi")) == "Hi, guest"); await api.RenameAsync(new Rename("Ada")); await Throws<ApiException>(() => api.RenameAsync(new Rename("A")), "400");
//# var api = new FunctionsClient(new ApiConnection(url)); Check((await api.FindGiftAsync("Bo"))!.to == "Bo"); Check(await api.FindGiftAsync() == null);
//# var api = new FunctionsClient(new ApiConnection(url)); var seen = await api.LastSeenAsync(); Check(seen.days == 3 && seen.at!.ToString() == "{}"); Check((await api.ShopBuyAsync(new() { sku = " hat " })).bought == "hat");
