#nullable enable

namespace ExportCSharp.Generated.Support
{
    using global::System;
    using global::System.Collections.Generic;

    /// <summary>
    /// A member that may be left out of the JSON, which differs from sending null. The default is absent;
    /// assigning a value or null sets it.
    /// </summary>
    public readonly struct Optional<T> : IEquatable<Optional<T>>
    {
        private readonly T value;

        /// <summary>A member that is present, with this value or null.</summary>
        public Optional(T value)
        {
            this.value = value;
            IsSet = true;
        }

        /// <summary>A member that is left out.</summary>
        public static Optional<T> Absent => default;

        /// <summary>Whether the member is present, even as null.</summary>
        public bool IsSet { get; }

        /// <summary>The value, which may be null.</summary>
        /// <exception cref="InvalidOperationException">The member is absent.</exception>
        public T Value => IsSet ? value : throw new InvalidOperationException("The member is absent; check IsSet first.");

        /// <summary>The value when the member is present, else <paramref name="fallback"/>.</summary>
        public T GetValueOrDefault(T fallback = default!) => IsSet ? value : fallback;

        /// <summary>Sets the member.</summary>
        public static implicit operator Optional<T>(T value) => new Optional<T>(value);

        /// <summary>Whether both are absent, or both hold the same value.</summary>
        public static bool operator ==(Optional<T> left, Optional<T> right) => left.Equals(right);

        /// <summary>Whether the two differ.</summary>
        public static bool operator !=(Optional<T> left, Optional<T> right) => !left.Equals(right);

        /// <inheritdoc/>
        public bool Equals(Optional<T> other) =>
            IsSet == other.IsSet && EqualityComparer<T>.Default.Equals(value, other.value);

        /// <inheritdoc/>
        public override bool Equals(object? other) => other is Optional<T> optional && Equals(optional);

        /// <inheritdoc/>
        public override int GetHashCode() => IsSet ? value?.GetHashCode() ?? 1 : 0;

        /// <inheritdoc/>
        public override string ToString() => IsSet ? value?.ToString() ?? "null" : "absent";
    }
}
