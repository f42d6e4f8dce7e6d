// The same shapes as a Unity developer writes them by hand, for the serializers that we are measured against.
#nullable disable
using System;
using System.Collections.Generic;
using System.Runtime.Serialization;
using Newtonsoft.Json;
using Newtonsoft.Json.Converters;
using Newtonsoft.Json.Linq;
#if NET
using Stj = System.Text.Json.Serialization;
#endif

namespace Plain
{
    [JsonConverter(typeof(StringEnumConverter))]
    public enum Rarity { [EnumMember(Value = "common")] common, [EnumMember(Value = "rare")] rare, [EnumMember(Value = "epic")] epic }

    public class Position { public float x, y, z; }

    public class Item
    {
        public string sku;
        public int count;
        public Rarity rarity;
        [JsonProperty(NullValueHandling = NullValueHandling.Ignore)]
#if NET
        [Stj.JsonIgnore(Condition = Stj.JsonIgnoreCondition.WhenWritingNull)]
#endif
        public double? durability;
    }

    public class Player
    {
        public string id, name;
        public int level;
        public double xp;
        public bool online;
        public string clan;
        public DateTime lastSeen;
        public Position position;
        public List<Item> inventory;
        public Dictionary<string, double> stats;
        public List<string> friends;
    }

    public class GameState { public int tick; public List<Player> players; }

    [JsonConverter(typeof(StringEnumConverter))]
    public enum Stance { [EnumMember(Value = "idle")] idle, [EnumMember(Value = "moving")] moving, [EnumMember(Value = "attacking")] attacking }

    public class Unit
    {
        public int id;
        public Stance stance;
        public Position position;
        public float heading;
        public int hp;
        public string name;
        [JsonProperty(NullValueHandling = NullValueHandling.Ignore)]
#if NET
        [Stj.JsonIgnore(Condition = Stj.JsonIgnoreCondition.WhenWritingNull)]
#endif
        public int? target;
    }

    public class Tick { public int tick; public List<Unit> units; }

    public class Message
    {
        public string id;
        public int sequence;
        public string sender;
        public DateTime sentAt;
        public Position position;
        public string text;
        public bool urgent;
    }

#if NET
    [Stj.JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
    [Stj.JsonDerivedType(typeof(Moved), "moved"), Stj.JsonDerivedType(typeof(Hit), "hit"), Stj.JsonDerivedType(typeof(Looted), "looted")]
#endif
    [JsonConverter(typeof(GameEventConverter))]
    public abstract class GameEvent { public string playerId; }

    public class Moved : GameEvent { public Position to; }

    public class Hit : GameEvent { public double damage; public bool critical; }

    public class Looted : GameEvent { public Item item; }

    /// <summary>The usual way to read a union with Json.NET: load a JObject, look at its tag, populate.</summary>
    public class GameEventConverter : JsonConverter<GameEvent>
    {
        public override bool CanWrite => false;

        public override GameEvent ReadJson(JsonReader reader, Type type, GameEvent existing, bool hasExisting, JsonSerializer serializer)
        {
            JObject json = JObject.Load(reader);
            GameEvent value = (string)json["type"] switch { "moved" => new Moved(), "hit" => new Hit(), _ => (GameEvent)new Looted() };
            serializer.Populate(json.CreateReader(), value);
            return value;
        }

        public override void WriteJson(JsonWriter writer, GameEvent value, JsonSerializer serializer) => throw new NotSupportedException();
    }

#if NET
    [Stj.JsonSourceGenerationOptions(IncludeFields = true, UseStringEnumConverter = true)]
    [Stj.JsonSerializable(typeof(Tick)), Stj.JsonSerializable(typeof(GameState)), Stj.JsonSerializable(typeof(Message)), Stj.JsonSerializable(typeof(List<GameEvent>))]
    public partial class SourceGenerated : Stj.JsonSerializerContext { }
#endif
}
