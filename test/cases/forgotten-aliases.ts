export type Limits = Readonly<{ /** @csType int */ players: number }>;
export type Page<T> = Readonly<{ rows: T[] }>;
export const Coin = Object.freeze({ Gold: "g", Silver: "s" } as const);
/** @ExportCSharp */
export type Coin = (typeof Coin)[keyof typeof Coin];
export type Currency = "gold";
/** @ExportCSharp */
export type Shop = Readonly<{
  limits: Limits;
  page: Page<Limits>;
  takes: Currency[];
}>;
//= Shop {"limits":{"players":1},"page":{"rows":[{"players":2}]},"takes":["gold","gems"]}
//# Check(WireJson.Serialize(Coin.Silver) == "\"s\"");
//# var shop = new Shop(new Limits(1), new Page<Limits>(), new List<Currency> { Currency.gold }); int players = shop.limits.players; Check(players == 1);
