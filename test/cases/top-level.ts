export enum Tier {
  Bronze = "bronze",
  Gold = "gold",
}
export enum Wide {
  Far = 9007199254740991,
}
/**
 * @ExportCSharp
 * @deprecated Use "Member".
 */
export interface Player {
  tier: Tier;
  /** @deprecated */
  wide?: Wide;
  seen: Set<Tier>;
  counts: Set<number>;
}
//= Tier "gold"
//= Tier "new"
//= Wide 9007199254740991
//= Player[] [{"tier":"gold","seen":["gold"],"counts":[1,2]}]
//= List<Player> []
//= HashSet<Tier> ["gold","bronze"]
//= Dictionary<string, Player> {"a":{"tier":"gold","seen":[],"counts":[]}}
//= Dictionary<Tier, int> {"gold":1}
//= List<List<Tier>> [["gold"]]
//= List<Tier?> ["gold",null]
//= double 1.5
//= string "2031-01-02T03:04:05+09:00"
//# Check((int)Tier.Gold == 1818679187 && typeof(Player).IsDefined(typeof(System.ObsoleteAttribute), false));
//# Check(WireJson.Serialize<object>(new Player()) == "{\"tier\":\"\",\"seen\":[],\"counts\":[]}" && WireJson.Serialize<Player>(null) == "null");
//# Throws<WireException>(() => WireJson.Deserialize<System.Version>("{}"), "no generated reader");
//# var text = Newtonsoft.Json.JsonConvert.SerializeObject(new { players = new[] { new Player { tier = Tier.Gold } }, tier = (Tier?)Tier.Bronze }); Check(text == "{\"players\":[{\"tier\":\"gold\",\"seen\":[],\"counts\":[]}],\"tier\":\"bronze\"}");
//# var list = Newtonsoft.Json.JsonConvert.DeserializeObject<List<Player>>("[null,{\"tier\":\"gold\",\"seen\":[],\"counts\":[]}]"); Check(list[0] == null && list[1].tier == Tier.Gold);
//# var converter = typeof(Player).GetCustomAttributes(false).OfType<Newtonsoft.Json.JsonConverterAttribute>().Single().ConverterType; Check(new System.Reflection.MemberInfo[] { converter, converter.GetConstructors().Single() }.All(member => member.GetCustomAttributes(false).Any(it => it.GetType().Name == "PreserveAttribute")));
//# var settings = new Newtonsoft.Json.JsonSerializerSettings { ContractResolver = new Newtonsoft.Json.Serialization.CamelCasePropertyNamesContractResolver(), Formatting = Newtonsoft.Json.Formatting.Indented }; var token = Newtonsoft.Json.Linq.JToken.FromObject(new Player { counts = { 1, 0.5 } }); Check(Newtonsoft.Json.JsonConvert.SerializeObject(token.ToObject<Player>(), settings).Contains("  0.5"));
