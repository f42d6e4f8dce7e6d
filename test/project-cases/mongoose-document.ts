//l entities
import { Document } from "mongoose";
/** @ExportCSharp */
export interface Guild extends Document {
  name: string;
  level: number;
}
//# var g = WireJson.Deserialize<Guild>("{\"name\":\"a\",\"level\":2,\"_id\":\"6b296a9e8b6128ec8e3dfa92\",\"__v\":0}"); Check(g.name == "a" && g.level == 2);
//# var text = WireJson.Serialize(WireJson.Deserialize<Guild>("{\"name\":\"a\",\"level\":2,\"_id\":\"6b296a9e8b6128ec8e3dfa92\",\"__v\":0}")); Check(text.Contains("\"level\":2") && text.Contains("6b296a9e8b6128ec8e3dfa92"));
