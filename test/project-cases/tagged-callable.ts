import express from "express";
import { HttpsError, onCall } from "firebase-functions/v2/https";
import { createServer } from "node:http";
export interface Claim {
  day: number;
}
/** @ExportCSharp */
export const claimReward = onCall<Claim>(async (request) => {
  if (request.data.day > 7) throw new HttpsError("out-of-range", "A week has seven days.");
  return { gold: request.data.day * 10 };
});
export default createServer(
  express()
    .use(express.json())
    .post("/claimReward", claimReward as any),
);
//l routers
//s
//# var api = new FunctionsClient(new ApiConnection(url)); Check((await api.ClaimRewardAsync(new Claim(2))).gold == 20); Check((await Throws<ApiException>(() => api.ClaimRewardAsync(new Claim(9)))).Body.Contains("OUT_OF_RANGE"));
