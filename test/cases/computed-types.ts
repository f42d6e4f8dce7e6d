interface Account {
  id: string;
  nick: string;
  hash: string;
  stats: { wins: number };
}
type GuildId = string & { readonly __tag: "guild" };
/** @ExportCSharp */
export type Card = Omit<Account, "hash"> & { guild: GuildId; room: `room-${number}` };
/** @ExportCSharp */
export type CardPatch = Partial<Pick<Account, "nick" | "stats">>;
//= Card {"id":"i","nick":"n","stats":{"wins":1},"guild":"g","room":"room-1"}
//= CardPatch {}
//# Check(typeof(Card).GetField("hash") == null && typeof(Card).GetField("guild").FieldType == typeof(string));
