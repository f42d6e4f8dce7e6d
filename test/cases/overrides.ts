export type Level = number;
export interface Wallet {
  coins: number;
  secret: string;
  stats: { spent: number };
}
export namespace Shop {
  export interface Offer {
    level: Level;
    pattern: RegExp;
  }
}
/** @ExportCSharp */
export interface Account extends Wallet {
  offers: Partial<Shop.Offer>[];
}
//@ {"overrides":{"Level":{"csType":"short"},"Wallet":{"csName":"Purse"},"Wallet.coins":{"csType":"long","csName":"Gold"},"overrides.ts#Wallet.secret":{"csIgnore":true},"Wallet.stats.spent":{"csType":"int"},"Offer.pattern":{"csType":"string"}}}
//> Account {"coins":5,"secret":"s","stats":{"spent":1},"offers":[{"level":2,"pattern":"a+"}]} => {"coins":5,"stats":{"spent":1},"offers":[{"level":2,"pattern":"a+"}]}
//! Account {"coins":5,"stats":{"spent":1},"offers":[{"level":40000}]} => offers[0].level
//# Purse purse = new Account { Gold = 5L, stats = new PurseStats(1) }; int spent = purse.stats.spent; Check(spent == 1);
