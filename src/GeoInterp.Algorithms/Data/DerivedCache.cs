namespace GeoInterp.Algorithms;

/// <summary>
/// What is costly to derive from a set of samples, such as its triangulation. It keeps the latest of each type. Safe to
/// use from several threads.
/// </summary>
internal sealed class DerivedCache
{
    private readonly Dictionary<Type, (object? Key, object Value)> _latest = [];

    /// <summary>The kept value if it was made for this key, and otherwise null.</summary>
    public TValue? Find<TValue>(object? key = null)
        where TValue : class
    {
        lock (_latest)
        {
            return _latest.TryGetValue(typeof(TValue), out var kept) && Equals(kept.Key, key)
                ? (TValue)kept.Value
                : null;
        }
    }

    public TValue Keep<TValue>(TValue value, object? key = null)
        where TValue : class
    {
        lock (_latest)
        {
            _latest[typeof(TValue)] = (key, value);
            return value;
        }
    }
}
