export enum Tier {
  Gold = "gold",
}
export type Reward = { kind: "gold"; amount: number } | { kind: "pet"; name: string };
export interface Page<T> {
  rows: T[];
}
/** @ExportCSharp */
export class Save {
  at!: Date;
  text = "2031-01-02T03:04:05+09:00";
  big = 1n;
  cards = ["starter"];
  rewards: Reward[] = [];
  tiers = new Set<Tier>();
  page?: Page<number>;
  raw?: unknown;
  levelSpecified = false;
  level = 1;
  $type = "t";
  $id = "i";
}
//= Save {"$id":"1","$type":"System.Version","at":"2031-01-02T03:04:05.600Z","text":"2031-01-02T03:04:05+09:00","big":"123456789012345678901234567890","cards":["rare"],"rewards":[{"amount":1e21,"kind":"gold"},{"kind":"new","at":"2031-01-02T03:04:05+09:00"}],"tiers":["new"],"page":{"rows":[1e-7]},"raw":[100000000000000000000,0.1],"levelSpecified":false,"level":2}
//# Newtonsoft.Json.JsonConvert.DefaultSettings = () => new Newtonsoft.Json.JsonSerializerSettings { DateParseHandling = Newtonsoft.Json.DateParseHandling.DateTimeOffset, FloatParseHandling = Newtonsoft.Json.FloatParseHandling.Decimal, TypeNameHandling = Newtonsoft.Json.TypeNameHandling.All, MaxDepth = 2 }; try { string json = WireJson.Serialize(new Save { page = new Page<double> { rows = { 1e300 } } }); Check(Newtonsoft.Json.JsonConvert.SerializeObject(Newtonsoft.Json.JsonConvert.DeserializeObject<Save>(json)) == json); } finally { Newtonsoft.Json.JsonConvert.DefaultSettings = null; }
//# var holder = Newtonsoft.Json.JsonConvert.DeserializeObject<Holder>("{\"save\":{/* c */\"at\":\"2031-01-02T03:04:05Z\"},\"tier\":null,\"reward\":{\"name\":\"n\",\"kind\":\"pet\"},\"after\":\"2031-01-02T03:04:05Z\",\"page\":{\"rows\":[\"gold\"]}}"); Check(holder.save.at.Hour == 3 && holder.tier == null && holder.reward is RewardPet && holder.after is System.DateTime && holder.page.rows[0] == Tier.Gold);
//# Throws<WireException>(() => Newtonsoft.Json.JsonConvert.DeserializeObject<Holder>("{\"save\":{\"at\":1}}"), "save.at");
//# Throws<WireException>(() => Newtonsoft.Json.JsonConvert.DeserializeObject<Save>("{\"at\":\"2031-01-02T03:04:05Z\",\"cards\":[\"a\""), "truncated");
//# Throws<WireException>(() => Newtonsoft.Json.JsonConvert.DeserializeObject<Save>("{\"raw\":" + new string('[', 100000)), "nested too deeply");
//# Throws<WireException>(() => Newtonsoft.Json.JsonConvert.DeserializeObject<Save>("{\"unknown\":" + new string('[', 100000)), "nested too deeply");
//# Throws<WireException>(() => Newtonsoft.Json.JsonConvert.DeserializeObject<Save>("{\"text\":\"ab"), "not valid JSON");
//# Check(Newtonsoft.Json.JsonConvert.SerializeObject(new OwnSave()) == WireJson.Serialize(new Save()) && WireJson.Serialize(new OwnSave()) == WireJson.Serialize(new Save()));
//# Check(new Save().Describe() == "level 1");
//# var reader = new Newtonsoft.Json.JsonTextReader(new System.IO.StringReader("{\"AT\":\"2031-01-02T03:04:05Z\"}")) { PropertyNameTable = new LowerCaseKeys() }; Check(Newtonsoft.Json.JsonSerializer.Create(Newtonsoft.Json.JsonConvert.DefaultSettings?.Invoke()).Deserialize<Save>(reader).at.Hour == 3);
//# string json = WireJson.Serialize(new Save { cards = Enumerable.Repeat("card", 2000).ToList() }); System.Threading.Tasks.Parallel.For(0, 200, i => { string own = json.Replace("\"tiers\":[]", "\"tiers\":[\"t" + i + "\"]"); Check(WireJson.Serialize(WireJson.Deserialize<Save>(own)) == own); });
//# System.Exception caught = null; var thread = new System.Threading.Thread(() => { try { WireJson.Deserialize<Save>("{\"raw\":" + new string('[', 100000)); } catch (WireException failure) { caught = failure; } }, 128 * 1024); thread.Start(); thread.Join(); Check(caught.Message.Contains("nested too deeply"));
