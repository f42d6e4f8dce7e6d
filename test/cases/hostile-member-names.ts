export enum Mode {
  Solo = "solo",
  Team = "team",
}
export interface Base {
  Child: string;
  "a-b": number;
}
/** @ExportCSharp */
export interface Child extends Base {
  aB: number;
}
/** @ExportCSharp */
export class Members {
  Members = 1;
  Equals = 2;
  GetType = 3;
  Mode: Mode = Mode.Team;
  WireWriter = "w";
  Array = new Uint8Array([1, 2]);
  DateTime = new Date("2031-01-02T03:04:05.600Z");
  value = 4;
  blank = 5;
  this = 6;
  "" = 7;
  "+1" = 8;
  "-1" = 9;
  $ref = 10;
  "größe 😀" = 11;
  readonly kind = "k";
  get_kind = 12;
}
/** @ExportCSharp */
export interface Generic<T, Generic, value> {
  T: T;
  other: Generic;
  third: value;
  codecOfT: T[][];
}
/** @ExportCSharp */
export interface Rest {
  additionalProperties: number;
  [key: string]: number;
}
//w EC2011 "aB" is named aB_
//w EC2011 "get_kind"
//= Child {"Child":"c","a-b":1,"aB":2}
//> Members {} => {"Members":1,"Equals":2,"GetType":3,"Mode":"team","WireWriter":"w","Array":"AQI=","DateTime":"2031-01-02T03:04:05.600Z","value":4,"blank":5,"this":6,"":7,"+1":8,"-1":9,"$ref":10,"größe 😀":11,"kind":"k","get_kind":12}
//# var it = new Members(); Check(it.MembersValue == 1 && it.EqualsValue == 2 && it.empty == 7 && it.plus1 == 8 && it.minus1 == 9 && it.dollarRef == 10);
//= Generic<string, double, bool> {"T":"t","other":1,"third":true,"codecOfT":[["x"]]}
//= Rest {"additionalProperties":1,"more":2}
