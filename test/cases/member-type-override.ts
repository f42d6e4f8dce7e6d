// The override `type` replaces the type of a member, and adds one that the type lacks.
import type { Int32 } from "../../src";
export interface Deed {
  price: Int32;
}
/** @ExportCSharp */
export interface Tile {
  index: number;
  owner: string;
  rules: unknown;
  at: { x: number };
}
/** @ExportCSharp */
export interface Street extends Tile {
  houses: number;
}
/** @ExportCSharp */
export interface Station extends Tile {
  lines: number;
}
/** @ExportCSharp */
export type Corner = Tile & { jail: boolean };
/** @ExportCSharp */
export interface Page<T> {
  items: unknown;
  first: T;
}
/** @ExportCSharp */
export interface Board {
  page: Page<Deed>;
  owners: Pick<Tile, "owner">;
}
/** @ExportCSharp */
export class Purse {
  gold = 1;
  get total(): number {
    return this.gold;
  }
}
/** @ExportCSharp */
export interface Blank {}
//@ {"overrides":{"Tile.owner":{"type":"string | null"},"Tile.rules":{"type":"{ kind: 'rent' | 'tax'; since?: Date }"},"Tile.cost":{"type":"number | undefined"},"Tile.deed":{"type":"Deed","optional":true,"csName":"Title"},"Tile.at.y":{"type":"Int32"},"Station.cost":{"type":"string"},"Page.items":{"type":"T[]"},"Page.last":{"type":"T","optional":true},"Board.owners.since":{"type":"number"},"Purse.total":{"type":"number","csType":"int"},"Blank.x-id":{"type":"string","nullable":true}}}
//= Tile {"index":0,"owner":null,"rules":{"kind":"tax"},"at":{"x":1,"y":2},"cost":40,"deed":{"price":3}}
//= Street {"index":0,"owner":null,"rules":{"kind":"rent"},"at":{"x":1,"y":2},"houses":2,"cost":40,"deed":{"price":3}}
//= Station {"index":0,"owner":"Ada","rules":{"kind":"rent"},"at":{"x":1,"y":2},"lines":2,"cost":"free"}
//= Corner {"index":0,"owner":null,"rules":{"kind":"rent"},"at":{"x":1,"y":2},"jail":true,"cost":1}
//= Board {"page":{"items":[{"price":1}],"first":{"price":1},"last":{"price":2}},"owners":{"owner":null,"since":3}}
//= Purse {"gold":1,"total":1}
//= Blank {"x-id":null}
//! Tile {"index":0,"owner":null,"rules":{"kind":"tax"},"at":{"x":1}} => y
//# Tile tile = new Street(); tile.Title = new Deed { price = 3 }; tile.cost = null; tile.rules = new TileRules { kind = TileRulesKind.rent }; int y = new TileAt().y; int total = new Purse().total; System.Collections.Generic.List<Deed> items = new Page<Deed>().items; Check(tile.Title.price == 3 && y + total == 0);
