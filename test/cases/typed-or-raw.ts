// Beside raw JSON, a value stays in its typed case when a newer server adds to it, and is written back whole.
export type Tier = "low" | "high";
export type Perk = { kind: "gold"; amount: number } | { kind: "pet"; name: string };
export interface Pass {
  token: string;
  holder?: { nick: string };
  stamps?: { at: Date }[];
  tier?: Tier;
  perk?: Perk;
  meta?: unknown;
}
export interface LongPass {
  token: string;
  until: number;
}
export interface Loose {
  note?: string;
}
export interface Labelled {
  token: string;
  [key: string]: unknown;
}
export interface Failure {
  error: string;
}
export interface Ticket {
  seat: number;
}
/** @csType JToken */
export interface Blob {
  size: number;
}
/** @csType UnityEngine.Vector3 */
export interface Spot {
  x: number;
  y: number;
  z: number;
}
export type Outcome<T> = T | Failure;
export type OrRaw<T> = T | object;
/** @ExportCSharp */
export type Chain = { next?: Chain; at: number } | object;
/** @ExportCSharp */
export type Wrapped = { entry: Pass | object } | { entry: object; note?: string };
/** @ExportCSharp */
export interface Gate {
  entry?: Pass | object;
  braces?: Pass | {};
  unknowns?: Pass | Record<string, unknown>;
  anys?: Pass | Record<string, any>;
  texts?: Pass | Record<string, string>;
  blob?: Pass | Blob;
  labelled?: LongPass | Labelled;
  list?: Pass[] | unknown[];
  byId?: Record<string, Pass> | object;
  tiers?: Tier[] | object;
  two?: Pass | LongPass | object;
  perk?: Perk | object;
  loose?: Loose | object;
  spot?: Spot | object;
  outcome?: Outcome<object>;
  ticket?: OrRaw<Ticket>;
  collapsed?: Pass | unknown;
}
//@ {"edition":2}
//# Check(WireJson.Deserialize<Gate>("{\"entry\":{\"token\":\"t\"}}").entry.IsPass); Check(WireJson.Deserialize<Gate>("{\"entry\":{\"token\":\"t\",\"since\":1}}").entry.AsPass.token == "t");
//# foreach (string added in new[] { "'since':{'a':[1,{'b':null}]}", "'holder':{'nick':'n','age':1}", "'stamps':[{'at':'2031-01-02T03:04:05.600Z','by':'me'}]", "'tier':'top'", "'perk':{'kind':'hat','size':1}", "'perk':{'kind':'pet','name':'n','age':1}", "'meta':{'a':1},'b':1,'c':2,'d':3" }) { string json = ("{'entry':{'token':'t'," + added + "}}").Replace('\'', '"'); Gate gate = WireJson.Deserialize<Gate>(json); Check(gate.entry.IsPass); Check(WireJson.Serialize(gate) == json); }
//# string pass = "{'token':'t','a':'1','b':'2','c':'3'}"; string json = ("{'braces':P,'unknowns':P,'anys':P,'texts':P,'blob':P,'list':[P],'byId':{'k':P},'tiers':['low','top']}").Replace("P", pass).Replace('\'', '"'); Gate gate = WireJson.Deserialize<Gate>(json); Check(gate.braces.IsPass && gate.unknowns.IsPass && gate.anys.IsPass && gate.texts.IsPass && gate.blob.IsPass); Check(gate.list.Value is List<Pass> && gate.byId.Value is Dictionary<string, Pass> && gate.tiers.Value is List<Tier>); Check(WireJson.Serialize(gate) == json);
//# string json = "{'labelled':{'token':'t','until':1,'a':1},'two':{'token':'t','until':1,'a':1},'perk':{'kind':'gold','amount':1,'a':1},'loose':{'note':'n','a':1},'spot':{'x':0.1,'y':0.2,'z':0.3},'outcome':{'error':'e','a':1},'ticket':{'seat':1,'a':1}}".Replace('\'', '"'); Gate gate = WireJson.Deserialize<Gate>(json); Check(gate.labelled.IsLongPass); Check(gate.two.IsLongPass); Check(gate.perk.Value is PerkGold); Check(gate.loose.IsLoose); Check(gate.spot.Value is UnityEngine.Vector3); Check(gate.outcome.IsFailure); Check(gate.ticket.Value is Ticket); Check(WireJson.Serialize(gate) == json);
//# Gate gate = WireJson.Deserialize<Gate>("{\"entry\":{\"since\":1,\"token\":\"t\"}}"); gate.entry.AsPass.token = "u"; Check(WireJson.Serialize(gate) == "{\"entry\":{\"token\":\"u\",\"since\":1}}");
// What is no Pass, what Pass would lose, and what a case knows no key of, stay raw.
//# foreach (string member in new[] { "'entry':{'since':1}", "'entry':{'token':1}", "'entry':[1]", "'entry':{'token':'t','holder':null}", "'entry':{'token':'t','stamps':[{'at':'2031-01-02T03:04:05+09:00'}]}", "'loose':{'a':1}", "'perk':{'kind':'hat'}", "'spot':{'x':1,'y':2,'z':3,'w':4}" }) { string json = ("{" + member + "}").Replace('\'', '"'); Gate gate = WireJson.Deserialize<Gate>(json); Check((gate.entry?.Value ?? gate.loose?.Value ?? gate.perk?.Value ?? gate.spot?.Value) is Newtonsoft.Json.Linq.JToken); Check(WireJson.Serialize(gate) == json); }
//# Check(WireJson.Deserialize<Gate>("{\"texts\":{\"a\":\"1\"}}").texts.Value is Dictionary<string, string>);
//# Check(WireJson.Deserialize<Wrapped>("{\"entry\":{\"token\":\"t\",\"a\":1}}").Value.GetType() == WireJson.Deserialize<Wrapped>("{\"entry\":{\"token\":\"t\"}}").Value.GetType());
//# Check(WireJson.Deserialize<Chain>("{\"a\":1,\"at\":1,\"next\":{\"at\":2,\"b\":1}}").AsChainAt.next.AsChainAt.at == 2);
//= Gate {"entry":{"token":"t","holder":{"nick":"n","age":1},"since":[1]},"collapsed":{"token":"t","a":1}}
//~ Gate {"entry":{"token":"t","since":1},"list":1} => {"entry":{"token":"t","since":1}} @ list
