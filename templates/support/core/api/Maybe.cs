#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;

    /// <summary>
    /// What <c>T?</c> should be for a type parameter: it tells null from 0 for structs too. The default is null.
    /// </summary>
    public readonly struct Maybe<T> : IEquatable<Maybe<T>>
    {
        private readonly T held;

        /// <summary>Holds the value, or nothing when it is null.</summary>
        public Maybe(T? value)
        {
            held = value!;
            IsPresent = HasValue = value != null;
        }

        private Maybe(T value, bool isPresent) : this(value) => IsPresent = isPresent;

        /// <summary>No value.</summary>
        public static Maybe<T> Null => default;

        /// <summary>Whether it is not null.</summary>
        public bool HasValue { get; }

        /// <summary>Whether an optional member is written: it has a value, or a null that was read as one.</summary>
        internal bool IsPresent { get; }

        /// <summary>The value.</summary>
        /// <exception cref="InvalidOperationException">It is null.</exception>
        public T Value => HasValue ? held : throw new InvalidOperationException("The value is null; check HasValue first.");

        /// <summary>The value, or <paramref name="fallback"/> when it is null.</summary>
        public T GetValueOrDefault(T fallback = default!) => HasValue ? held : fallback;

        internal static Maybe<T> Present(T value) => new Maybe<T>(value, isPresent: true);

        /// <summary>Holds the value, or nothing when it is null.</summary>
        public static implicit operator Maybe<T>(T? value) => new Maybe<T>(value);

        /// <summary>Whether both are null, or both hold the same value. <c>== null</c> works for any <typeparamref name="T"/>.</summary>
        public static bool operator ==(Maybe<T>? left, Maybe<T>? right) => left.GetValueOrDefault().Equals(right.GetValueOrDefault());

        /// <summary>Whether the two differ.</summary>
        public static bool operator !=(Maybe<T>? left, Maybe<T>? right) => !(left == right);

        /// <inheritdoc/>
        public bool Equals(Maybe<T> other) =>
            HasValue ? other.HasValue && EqualityComparer<T>.Default.Equals(held, other.held) : !other.HasValue;

        /// <inheritdoc/>
        public override bool Equals(object? other) => other is Maybe<T> maybe && Equals(maybe);

        /// <inheritdoc/>
        public override int GetHashCode() => HasValue ? held!.GetHashCode() : 0;

        /// <inheritdoc/>
        public override string ToString() => HasValue ? held!.ToString() ?? "" : "null";
    }
}
