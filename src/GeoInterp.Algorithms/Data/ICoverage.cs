namespace GeoInterp.Algorithms;

/// <summary>A quantity that is known everywhere, such as a raster. Safe to read from several threads.</summary>
internal interface ICoverage
{
    /// <summary>The values at places in the CRS of the work, with NaN where there is none.</summary>
    void Read(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> values);
}
