export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
export class Money {
  cents = 0;
  toJSON(): string {
    return String(this.cents);
  }
}
/** @ExportCSharp */
export interface Save {
  data: Json;
  price: Money;
  stats: { total: number; [name: string]: number };
}
//= Save {"data":{"a":[1,"x",null,{"b":true}]},"price":"120","stats":{"total":3,"Wins":2,"$id":1}}
