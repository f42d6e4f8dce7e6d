// Every name that generated code itself uses, as a type of the model.
export interface Dictionary {
  a: Record<string, string>;
}
export interface HashSet {
  a: Set<string>;
}
export interface DateTime {
  at: Date;
}
export interface Serializable {
  a: string;
}
export interface SerializableAttribute {
  a: string;
}
export interface JsonConverter {
  a: string;
}
export interface JToken {
  raw: unknown;
}
export interface JObject {
  a: string;
}
export interface BigInteger {
  n: bigint;
}
export interface WireReader {
  a: string;
}
export interface WireCodecs {
  a: string[][];
}
export interface WireBlank {
  a: string;
}
export interface Optional {
  a?: string | null;
}
export interface Type {
  a: string;
}
export interface Newtonsoft {
  a: string;
}
export interface Support {
  a: string;
}
export interface WireJson {
  a: string;
}
export interface Item {
  a: string;
}
export interface item {
  b: string;
}
export interface ItemCodec {
  c: Item;
  d: item;
}
export interface value {
  a: string;
}
export interface event {
  a: string;
}
export interface dynamic {
  a: string;
}
export interface $Money {
  a: string;
}
export interface Aux {
  a: string;
}
export enum reader {
  key = "k",
  value__ = "v",
  class = "c",
}
export interface Gold {
  kind: "gold";
}
export interface Pet {
  kind: "pet";
}
export type Reward = Gold | Pet;
export interface UnknownReward {
  mine: boolean;
}
export type Value = string | number;
export namespace Editor {
  export interface Tool {
    item: Item;
  }
}
export interface Shop {
  item: Shop.Item;
}
export namespace Shop {
  export interface Item {
    price: number;
  }
}
export interface Everything {
  a: value;
  b: event;
  c: dynamic;
  d: $Money;
  e: Aux;
  f: reader;
  g: Support;
  h: WireJson;
  i: Editor.Tool;
  j: Shop;
  k: Value;
}
export type Equals = string | boolean;
export interface ToString {
  is: Equals;
}
export interface Preserve<T> {
  item: T;
}
//w EC2011 "Equals" is named EqualsType
//w EC2011 "ToString" is named ToStringType
//@ {"all":true}
//w EC2011 "Support" is named SupportType
//w EC2011 "WireJson" is named WireJsonType
//w EC2011 "dynamic" is named dynamicType
//w EC2011 "Shop" is named ShopTypes
//w EC2011 "value__"
//= Everything {"a":{"a":""},"b":{"a":""},"c":{"a":""},"d":{"a":""},"e":{"a":""},"f":"v","g":{"a":""},"h":{"a":""},"i":{"item":{"a":""}},"j":{"item":{"price":1}},"k":1}
//= ItemCodec {"c":{"a":"1"},"d":{"b":"2"}}
//= DateTime {"at":"2031-01-02T03:04:05.600Z"}
//= JToken {"raw":[1]}
//= Reward {"kind":"skin"}
//# Check(WireJson.Deserialize<Reward>("{\"kind\":\"skin\"}") is UnknownRewardCase { kind: "skin" } && new UnknownReward(true).mine);
//# Value number = 2; Check(number.ValueHeld is 2d && new _Money("a").a == "a");
