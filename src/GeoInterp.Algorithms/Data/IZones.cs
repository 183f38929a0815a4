namespace GeoInterp.Algorithms;

/// <summary>Named parts of the ground that do not overlap. Safe to use from several threads.</summary>
internal interface IZones
{
    IReadOnlyList<string> Names { get; }

    /// <summary>The zone of each place, or -1. A place on a boundary goes to the first zone that it touches.</summary>
    void Locate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<int> zones);

    /// <summary>
    /// The distance from each place to a zone: 0 inside it, and at most <paramref name="reach"/>. False, with nothing
    /// written, when the zone is surely out of reach of them all.
    /// </summary>
    bool Measure(int zone, ReadOnlySpan<double> x, ReadOnlySpan<double> y, double reach, Span<double> distances);
}
