#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;

    /// <summary>
    /// What <c>Optional&lt;T?&gt;</c> should be for a type parameter: absent, null or a value, and it converts from
    /// <typeparamref name="T"/>. The default is absent.
    /// </summary>
    public readonly struct OptionalMaybe<T> : IEquatable<OptionalMaybe<T>>
    {
        private readonly Optional<Maybe<T>> held;

        private OptionalMaybe(Optional<Maybe<T>> held) => this.held = held;

        /// <summary>A member that is left out.</summary>
        public static OptionalMaybe<T> Absent => default;

        /// <summary>A member that is present, and null.</summary>
        public static OptionalMaybe<T> Null => Maybe<T>.Null;

        /// <summary>Whether the member is present, even as null.</summary>
        public bool IsSet => held.IsSet;

        /// <summary>The value, which may be null.</summary>
        /// <exception cref="InvalidOperationException">The member is absent.</exception>
        public Maybe<T> Value => held.Value;

        /// <summary>The value, or <paramref name="fallback"/> when it is absent or null.</summary>
        public T GetValueOrDefault(T fallback = default!) => held.GetValueOrDefault().GetValueOrDefault(fallback);

        /// <summary>Sets the member.</summary>
        public static implicit operator OptionalMaybe<T>(T? value) => new Maybe<T>(value);

        /// <summary>Sets the member.</summary>
        public static implicit operator OptionalMaybe<T>(Maybe<T> value) => new Optional<Maybe<T>>(value);

        /// <summary>Keeps absent, null or the value.</summary>
        public static implicit operator OptionalMaybe<T>(Optional<Maybe<T>> value) => new OptionalMaybe<T>(value);

        /// <summary>Whether both are absent, both are null, or both hold the same value.</summary>
        public static bool operator ==(OptionalMaybe<T>? left, OptionalMaybe<T>? right) => (left ?? Null).Equals(right ?? Null);

        /// <summary>Whether the two differ.</summary>
        public static bool operator !=(OptionalMaybe<T>? left, OptionalMaybe<T>? right) => !(left == right);

        /// <inheritdoc/>
        public bool Equals(OptionalMaybe<T> other) => held.Equals(other.held);

        /// <inheritdoc/>
        public override bool Equals(object? other) => other is OptionalMaybe<T> optional && Equals(optional);

        /// <inheritdoc/>
        public override int GetHashCode() => held.GetHashCode();

        /// <inheritdoc/>
        public override string ToString() => held.ToString();
    }
}
