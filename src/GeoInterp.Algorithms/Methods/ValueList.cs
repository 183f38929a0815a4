using System.Collections.ObjectModel;

namespace GeoInterp.Algorithms;

/// <summary>A copy of some items that compares by value, so that a record which holds it does too.</summary>
internal sealed class ValueList<TItem>(IEnumerable<TItem> items) : ReadOnlyCollection<TItem>([.. items])
{
    public override bool Equals(object? obj) => obj is ValueList<TItem> other && this.SequenceEqual(other);

    public override int GetHashCode() => this.Aggregate(0, HashCode.Combine);

    public override string ToString() => $"[{string.Join(", ", this)}]";
}
