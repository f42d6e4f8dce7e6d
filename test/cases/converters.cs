#pragma warning disable CS1591
using System;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Game
{
    public struct Money
    {
        public int Cents;
    }

    // Like a UnityEngine.Object, it equals null once it is destroyed.
    public class Icon
    {
        public bool IsDestroyed;

        public static bool operator ==(Icon? left, Icon? right) => ReferenceEquals(Alive(left), Alive(right));
        public static bool operator !=(Icon? left, Icon? right) => !(left == right);
        public override bool Equals(object? other) => this == other as Icon;
        public override int GetHashCode() => 0;
        private static Icon? Alive(Icon? icon) => icon is { IsDestroyed: false } ? icon : null;
    }

    public class IconConverter : JsonConverter<Icon>
    {
        public override Icon ReadJson(JsonReader reader, Type type, Icon? existing, bool hasExisting, JsonSerializer serializer) => new Icon();

        public override void WriteJson(JsonWriter writer, Icon? value, JsonSerializer serializer) => writer.WriteValue("star");
    }

    public class SecondsConverter : JsonConverter<TimeSpan>
    {
        public override TimeSpan ReadJson(JsonReader reader, Type type, TimeSpan existing, bool hasExisting, JsonSerializer serializer) =>
            TimeSpan.FromSeconds(Convert.ToDouble(reader.Value));

        public override void WriteJson(JsonWriter writer, TimeSpan value, JsonSerializer serializer) => writer.WriteValue((long)value.TotalSeconds);
    }

    public class LinkConverter : JsonConverter<Uri>
    {
        public override Uri ReadJson(JsonReader reader, Type type, Uri? existing, bool hasExisting, JsonSerializer serializer) =>
            new Uri((string)JObject.Load(reader)["href"]!);

        public override void WriteJson(JsonWriter writer, Uri? value, JsonSerializer serializer) =>
            new JObject { ["href"] = value!.ToString() }.WriteTo(writer);
    }

    public class MoneyConverter : JsonConverter<Money>
    {
        public override Money ReadJson(JsonReader reader, Type type, Money existing, bool hasExisting, JsonSerializer serializer) =>
            new Money { Cents = int.Parse((string)reader.Value!) };

        public override void WriteJson(JsonWriter writer, Money value, JsonSerializer serializer) => writer.WriteValue(value.Cents.ToString());
    }
}
