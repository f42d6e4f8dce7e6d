#nullable disable
#pragma warning disable CS1591
using System;
using System.Buffers;
using System.Collections.Generic;
using System.Linq;
using System.Runtime.CompilerServices;
using System.Text;
using Cases.PopulateCase.Support;

namespace Cases.PopulateCase
{
    public static class Checks
    {
        private const string Ada = "{'id':1,'name':'Ada \\'é\\'','stance':'idle','at':{'x':1.5},'order':{'kind':1,'to':{'x':1}}}";
        private const string Bob = "{'id':2,'name':'Bob','stance':'moving','at':{'x':2},'target':1,'title':'Sir','clan':null}";
        private const string OtherBob = "{'id':2,'name':'Bob','stance':'idle','at':{'x':0.123456789},'clan':'Owls'}";

        public static void ReusesWhatItCan()
        {
            Tick tick = Read<Tick>($"{{'units':[{Ada},{Bob}],'byName':{{'a':{Ada},'b':{Bob}}},'map':'AQI='}}");
            object[] Parts() => new object[] { tick.units, tick.units[0], tick.units[0].at, tick.units[0].name, tick.units[0].order, tick.byName["b"], tick.map };
            object[] before = Parts();
            Populate($"{{'units':[{Ada}],'byName':{{'c':{Ada},'b':{OtherBob}}},'map':'AwQ='}}", tick);
            Check(before.Zip(Parts(), ReferenceEquals).All(same => same));
        }

        public static void ResetsWhatIsAbsent()
        {
            Tick tick = Read<Tick>($"{{'units':[{Bob},{Ada}],'seen':['a'],'speed':3,'cards':['rare']}}");
            Populate($"{{'units':[{Ada},{Bob},{OtherBob}]}}", tick);
            Check(tick.seen == null && tick.speed == 1 && tick.cards.Single() == "starter" && !tick.units[0].clan.IsSet);
        }

        public static void SeparatesWhatIsShared()
        {
            var spot = new Spot(0);
            Populate("{'from':{'x':1},'to':{'x':2}}", new Trail(spot, spot));
            Populate("{'from':{'x':1}}", new Trail(new Landmark(0, "a subclass")));
            Unit unit = Read<Unit>(Ada);
            Populate($"{{'units':[{Ada},{Bob}],'byName':{{'b':{OtherBob}}}}}", new Tick { units = { unit, unit }, byName = new Dictionary<string, Unit> { ["b"] = unit } });
        }

        public static void FillsCollectionsAtTheTop()
        {
            Populate($"[{Bob}]", Read<List<Unit>>($"[{Ada},{Ada}]"));
            Populate($"{{'b':{Bob},'a':{Bob}}}", Read<Dictionary<string, Unit>>($"{{'a':{Ada},'c':{Ada}}}"));
            Populate("['b']", new HashSet<string> { "a" });
        }

        public static void RecoversFromAFailure()
        {
            Tick tick = Read<Tick>($"{{'units':[{Ada},{Ada}],'byName':{{'a':{Ada}}}}}");
            Check(Fails(() => WireJson.Populate(Json($"{{'units':[{Bob}],'byName':{{'b':{Bob},'a':1}}}}"), tick)));
            Check(tick.units.Single().name == "Bob" && tick.byName.Keys.Single() == "a");
            Populate($"{{'units':[{Ada}],'byName':{{'z':{Bob}}}}}", tick);
        }

        public static void MakesNoGarbage()
        {
            string TickOf(string bob) => $"{{'units':[{Ada},{bob}],'byName':{{'a':{Ada},'b':{bob}}},'bySeat':{{'7':{{'x':1}}}},'seen':['a','b'],'map':'AQI=','cards':[]}}";
            byte[] first = Json(TickOf(Bob)), second = Json(TickOf(OtherBob));
            Tick tick = WireJson.Deserialize<Tick>(first);
            var buffer = new ArrayBufferWriter<byte>();
            void Round()
            {
                WireJson.Populate(second, tick);
                WireJson.Populate(new ReadOnlySpan<byte>(first), tick);
                buffer.Clear();
                WireJson.Serialize(tick, buffer);
                WireJson.Serialize(tick.units, buffer);
            }
            long garbage = GarbageOf(Round);
            // Code that is compiled ahead of time without optimising, as here, boxes where it tests a type parameter for null.
            if (garbage != 0 && RuntimeFeature.IsDynamicCodeCompiled) throw new Exception(garbage + " bytes of garbage.");
        }

        public static void AppendsAllOrNothing()
        {
            var buffer = new ArrayBufferWriter<byte>();
            var large = Enumerable.Range(0, 30_000).Select(index => "é😀\n" + index).ToList();
            WireJson.Serialize(large, buffer);
            Check(Fails(() => WireJson.Serialize(new List<string>(large) { null }, buffer)));
            WireJson.Serialize((Spot)null, buffer);
            Check(Encoding.UTF8.GetString(buffer.WrittenSpan.ToArray()) == WireJson.Serialize(large) + "null");
            Check(WireJson.Deserialize<List<string>>(WireJson.SerializeToUtf8Bytes(large).AsSpan()).SequenceEqual(large));
        }

        // Only code in the same assembly sees the internal constructor that these calls could be taken for.
        public static void TakesAnInferredNew()
        {
            Check(new Spawn(new(1)).at.x == 1 && new Spawn(new()).at != null && new Spawn(default).at == null);
            Check(new Trail(new(1)).from.x == 1 && new Trail(new(1), new(2)).to.x == 2 && new Trail(new(), new(), new(), new()).landmark != null);
        }

        /// <summary>The least of several rounds, since the first ones fill the pools, and the runtime may allocate to compile.</summary>
        private static long GarbageOf(Action round) => Enumerable.Range(0, 5).Min(_ =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            round();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        });

        private static void Populate<T>(string json, T target) where T : class
        {
            WireJson.Populate(Json(json), target);
            Check(WireJson.Serialize(target) == WireJson.Serialize(Read<T>(json)));
        }

        private static bool Fails(Action action)
        {
            try
            {
                action();
                return false;
            }
            catch (WireException)
            {
                return true;
            }
        }

        private static T Read<T>(string json) => WireJson.Deserialize<T>(Json(json));

        private static byte[] Json(string json) => Encoding.UTF8.GetBytes(json.Replace('\'', '"'));

        private static void Check(bool condition, [CallerLineNumber] int line = 0)
        {
            if (!condition) throw new Exception("The check in line " + line + " failed.");
        }
    }
}
