export type Limits = Readonly<{ /** @csType int */ players: number }>;
export type Page<T> = Readonly<{ rows: T[] }>;
export type Currency = "gold";
/** @ExportCSharp */
export type Shop = Readonly<{
  limits: Limits;
  page: Page<Limits>;
  takes: Currency[];
}>;
//= Shop {"limits":{"players":1},"page":{"rows":[{"players":2}]},"takes":["gold","gems"]}
//# var shop = new Shop(new Limits(1), new Page<Limits>(), new List<Currency> { Currency.gold }); int players = shop.limits.players; Check(players == 1);
