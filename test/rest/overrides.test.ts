import type { Override } from "../../src/model/options";
import { exportSource } from "./project";

const SOURCE = `
  import { Body, Controller, Get, Post, Query } from "@nestjs/common";
  interface Hero { name: string }
  interface Page<T> { items: T[] }
  /** @ExportCSharp */
  @Controller("heroes") export class HeroesController {
    @Get() list(@Query("page") page: number, @Query("realm") realm: string): Missing { return load(); }
    @Post() add(@Body() body: any): number { return 1; }
  }`;
const OTHERS = {
  "tsconfig.json": "{}",
  "dto/loot.ts": "export interface Loot { gold: number } export interface Item { id: string }",
  "shop/item.ts": "export interface Item { price: number }",
};

function exportWith(list: Override, more: Record<string, Override> = {}, api = {}) {
  const overrides = { "HeroesController.list": { reply: "Hero", ...list }, ...more };
  return exportSource(SOURCE, { all: false, others: OTHERS, overrides, api });
}

describe("a route's overrides", () => {
  test.each([
    ["Hero[]", "list<Hero>"],
    ["Promise<Page<Hero> | undefined>", "Page<Hero>|null"],
    ["Record<string, Loot>", "map<string,Loot>"],
    ["shop/item.ts#Item", "Item"],
    ["Partial<Hero>", "PartialHero"],
    ["{ best: Hero; rank?: number }", "HeroesListReply"],
    ["void", "none"],
    ["Blob", "file"],
  ])("the reply %s replaces a type that does not resolve", (reply, spelt) => {
    const { routes, problems } = exportWith({ reply });
    expect(problems).toEqual([]);
    expect(routes[0]).toBe(`GET /heroes (query page: float64, query realm: string) ${spelt}`);
  });

  test("the file in front picks among two types of one name", () => {
    expect(exportWith({ reply: "shop/item.ts#Item" }).members("Item")).toBe("price: float64");
  });

  test.each([
    [{ reply: "Herro" }, "declares Herro"],
    [{ reply: "Item" }, '"dto/loot.ts#Item"'],
    [{ reply: "Hero[" }, "no TypeScript type"],
    [{ reply: "Hero; let more" }, "no TypeScript type"],
    [{ reply: "Page" }, "type arguments"],
    [{ reply: "nowhere.ts#Hero" }, "nowhere.ts"],
    [{ query: "string" }, "must be an object"],
  ])("%j is an error at the route", (override, text) => {
    const { diagnostics } = exportWith(override);
    const found = diagnostics.find(({ code }) => code === "EC3017");
    expect(found).toMatchObject({ message: expect.stringContaining(text), location: { file: "api.ts", line: 7 } });
  });

  test("a body and a query replace what they hold, and leave the rest", () => {
    const { routes } = exportWith(
      { query: "{ page?: number; sort?: string }" },
      { "HeroesController.add": { body: "Loot" } },
    );
    expect(routes).toEqual([
      "GET /heroes (query realm: string, query *?: HeroesListQuery) Hero",
      "POST /heroes (body *: Loot) float64",
    ]);
  });

  test("the envelope of a route wins over its controller's, and that over the setting", () => {
    const replies = (...args: Parameters<typeof exportWith>) =>
      exportWith(...args).routes.map((it) => it.split(") ")[1]);
    expect(replies({ envelope: false }, {}, { envelope: ["data", "*"] })).toEqual(["Hero", "float64 in data.*"]);
    expect(replies({ envelope: "own" }, { HeroesController: { envelope: [] } }, { envelope: "data" })).toEqual([
      "Hero in own",
      "float64",
    ]);
  });

  test("csType applies to the reply", () => {
    expect(exportWith({}, { "HeroesController.add": { csType: "long" } }).routes[1]).toMatch(/ int64$/);
  });

  test("optional on a parameter", () => {
    const { routes, problems } = exportWith({}, { "HeroesController.list.page": { optional: true } });
    expect([problems, routes[0]]).toEqual([[], "GET /heroes (query page?: float64, query realm: string) Hero"]);
  });

  test("they apply to contracts too", () => {
    const { routes } = exportSource("/** @route /old */ export interface ShopApi { /** @get /gold */ gold(): any }", {
      overrides: { ShopApi: { path: "/new" }, "ShopApi.gold": { reply: "number", envelope: "data" } },
    });
    expect(routes).toEqual(["GET /new/gold () float64 in data"]);
  });
});
