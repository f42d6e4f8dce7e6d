export type Order = "score" | "-score" | "2v2" | "a&b" | "" | "Score";
export const Role = { Tank: "t", Healer: "h" } as const;
export type Role = (typeof Role)[keyof typeof Role];
/** @ExportCSharp */
export interface Queue {
  orders: Order[];
  role: Role;
  need: Partial<Record<Role, number>>;
  size: 1 | 2 | 4;
}
//= Queue {"orders":["score","-score","2v2","a&b","","Score"],"role":"h","need":{"t":1},"size":4}
//# Check(WireJson.Serialize(Role.Healer) == "\"h\"");
