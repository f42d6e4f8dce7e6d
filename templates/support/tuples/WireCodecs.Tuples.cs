#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    // One overload for each size of ValueTuple. From eight elements on, C# nests the rest in the last one.
    internal static partial class WireCodecs
    {
        public static WireTupleCodec<ValueTuple> Tuple() =>
            new WireTupleCodec<ValueTuple>(Array.Empty<WireItem>(), (ref WireItemsIn items) => default, (ref WireItemsOut items, ValueTuple value) => { });

        public static WireTupleCodec<ValueTuple<T1>> Tuple<T1>(WireItem<T1> item1) =>
            new WireTupleCodec<ValueTuple<T1>>(
                new WireItem[] { item1 },
                (ref WireItemsIn items) => new ValueTuple<T1>(item1.Read(ref items)),
                (ref WireItemsOut items, ValueTuple<T1> value) =>
                {
                    item1.Write(ref items, value.Item1);
                });

        public static WireTupleCodec<ValueTuple<T1, T2>> Tuple<T1, T2>(WireItem<T1> item1, WireItem<T2> item2) =>
            new WireTupleCodec<ValueTuple<T1, T2>>(
                new WireItem[] { item1, item2 },
                (ref WireItemsIn items) => new ValueTuple<T1, T2>(item1.Read(ref items), item2.Read(ref items)),
                (ref WireItemsOut items, ValueTuple<T1, T2> value) =>
                {
                    item1.Write(ref items, value.Item1);
                    item2.Write(ref items, value.Item2);
                });

        public static WireTupleCodec<ValueTuple<T1, T2, T3>> Tuple<T1, T2, T3>(WireItem<T1> item1, WireItem<T2> item2, WireItem<T3> item3) =>
            new WireTupleCodec<ValueTuple<T1, T2, T3>>(
                new WireItem[] { item1, item2, item3 },
                (ref WireItemsIn items) => new ValueTuple<T1, T2, T3>(item1.Read(ref items), item2.Read(ref items), item3.Read(ref items)),
                (ref WireItemsOut items, ValueTuple<T1, T2, T3> value) =>
                {
                    item1.Write(ref items, value.Item1);
                    item2.Write(ref items, value.Item2);
                    item3.Write(ref items, value.Item3);
                });

        public static WireTupleCodec<ValueTuple<T1, T2, T3, T4>> Tuple<T1, T2, T3, T4>(WireItem<T1> item1, WireItem<T2> item2, WireItem<T3> item3, WireItem<T4> item4) =>
            new WireTupleCodec<ValueTuple<T1, T2, T3, T4>>(
                new WireItem[] { item1, item2, item3, item4 },
                (ref WireItemsIn items) => new ValueTuple<T1, T2, T3, T4>(item1.Read(ref items), item2.Read(ref items), item3.Read(ref items), item4.Read(ref items)),
                (ref WireItemsOut items, ValueTuple<T1, T2, T3, T4> value) =>
                {
                    item1.Write(ref items, value.Item1);
                    item2.Write(ref items, value.Item2);
                    item3.Write(ref items, value.Item3);
                    item4.Write(ref items, value.Item4);
                });

        public static WireTupleCodec<ValueTuple<T1, T2, T3, T4, T5>> Tuple<T1, T2, T3, T4, T5>(WireItem<T1> item1, WireItem<T2> item2, WireItem<T3> item3, WireItem<T4> item4, WireItem<T5> item5) =>
            new WireTupleCodec<ValueTuple<T1, T2, T3, T4, T5>>(
                new WireItem[] { item1, item2, item3, item4, item5 },
                (ref WireItemsIn items) => new ValueTuple<T1, T2, T3, T4, T5>(item1.Read(ref items), item2.Read(ref items), item3.Read(ref items), item4.Read(ref items), item5.Read(ref items)),
                (ref WireItemsOut items, ValueTuple<T1, T2, T3, T4, T5> value) =>
                {
                    item1.Write(ref items, value.Item1);
                    item2.Write(ref items, value.Item2);
                    item3.Write(ref items, value.Item3);
                    item4.Write(ref items, value.Item4);
                    item5.Write(ref items, value.Item5);
                });

        public static WireTupleCodec<ValueTuple<T1, T2, T3, T4, T5, T6>> Tuple<T1, T2, T3, T4, T5, T6>(WireItem<T1> item1, WireItem<T2> item2, WireItem<T3> item3, WireItem<T4> item4, WireItem<T5> item5, WireItem<T6> item6) =>
            new WireTupleCodec<ValueTuple<T1, T2, T3, T4, T5, T6>>(
                new WireItem[] { item1, item2, item3, item4, item5, item6 },
                (ref WireItemsIn items) => new ValueTuple<T1, T2, T3, T4, T5, T6>(item1.Read(ref items), item2.Read(ref items), item3.Read(ref items), item4.Read(ref items), item5.Read(ref items), item6.Read(ref items)),
                (ref WireItemsOut items, ValueTuple<T1, T2, T3, T4, T5, T6> value) =>
                {
                    item1.Write(ref items, value.Item1);
                    item2.Write(ref items, value.Item2);
                    item3.Write(ref items, value.Item3);
                    item4.Write(ref items, value.Item4);
                    item5.Write(ref items, value.Item5);
                    item6.Write(ref items, value.Item6);
                });

        public static WireTupleCodec<ValueTuple<T1, T2, T3, T4, T5, T6, T7>> Tuple<T1, T2, T3, T4, T5, T6, T7>(WireItem<T1> item1, WireItem<T2> item2, WireItem<T3> item3, WireItem<T4> item4, WireItem<T5> item5, WireItem<T6> item6, WireItem<T7> item7) =>
            new WireTupleCodec<ValueTuple<T1, T2, T3, T4, T5, T6, T7>>(
                new WireItem[] { item1, item2, item3, item4, item5, item6, item7 },
                (ref WireItemsIn items) => new ValueTuple<T1, T2, T3, T4, T5, T6, T7>(item1.Read(ref items), item2.Read(ref items), item3.Read(ref items), item4.Read(ref items), item5.Read(ref items), item6.Read(ref items), item7.Read(ref items)),
                (ref WireItemsOut items, ValueTuple<T1, T2, T3, T4, T5, T6, T7> value) =>
                {
                    item1.Write(ref items, value.Item1);
                    item2.Write(ref items, value.Item2);
                    item3.Write(ref items, value.Item3);
                    item4.Write(ref items, value.Item4);
                    item5.Write(ref items, value.Item5);
                    item6.Write(ref items, value.Item6);
                    item7.Write(ref items, value.Item7);
                });

        public static WireTupleCodec<ValueTuple<T1, T2, T3, T4, T5, T6, T7, T8>> Tuple<T1, T2, T3, T4, T5, T6, T7, T8>(WireItem<T1> item1, WireItem<T2> item2, WireItem<T3> item3, WireItem<T4> item4, WireItem<T5> item5, WireItem<T6> item6, WireItem<T7> item7, WireItem<T8> item8) where T8 : struct =>
            new WireTupleCodec<ValueTuple<T1, T2, T3, T4, T5, T6, T7, T8>>(
                new WireItem[] { item1, item2, item3, item4, item5, item6, item7, item8 },
                (ref WireItemsIn items) => new ValueTuple<T1, T2, T3, T4, T5, T6, T7, T8>(item1.Read(ref items), item2.Read(ref items), item3.Read(ref items), item4.Read(ref items), item5.Read(ref items), item6.Read(ref items), item7.Read(ref items), item8.Read(ref items)),
                (ref WireItemsOut items, ValueTuple<T1, T2, T3, T4, T5, T6, T7, T8> value) =>
                {
                    item1.Write(ref items, value.Item1);
                    item2.Write(ref items, value.Item2);
                    item3.Write(ref items, value.Item3);
                    item4.Write(ref items, value.Item4);
                    item5.Write(ref items, value.Item5);
                    item6.Write(ref items, value.Item6);
                    item7.Write(ref items, value.Item7);
                    item8.Write(ref items, value.Rest);
                });
    }
}
