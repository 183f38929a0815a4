using System.Globalization;

namespace GeoInterp.Gdal;

/// <summary>A summary of the cells that have a value. It keeps deviations, which stay exact far from zero.</summary>
internal readonly record struct CellStatistics(
    long Count,
    double Minimum,
    double Maximum,
    double Mean,
    double SquaredDeviations
)
{
    public CellStatistics Merge(CellStatistics other)
    {
        if (Count == 0 || other.Count == 0)
        {
            return Count == 0 ? other : this;
        }

        long count = Count + other.Count;
        double step = other.Mean - Mean;
        double share = (double)other.Count / count;
        return new CellStatistics(
            count,
            Math.Min(Minimum, other.Minimum),
            Math.Max(Maximum, other.Maximum),
            Mean + (step * share),
            SquaredDeviations + other.SquaredDeviations + (step * step * Count * share)
        );
    }

    /// <summary>Sets the items one by one, since GDAL's own function rounds them to 14 digits.</summary>
    public void StoreIn(nint band, long cellCount)
    {
        Store(band, "STATISTICS_VALID_PERCENT", 100.0 * Count / cellCount);
        if (Count > 0 && double.IsFinite(SquaredDeviations))
        {
            Store(band, "STATISTICS_MINIMUM", Minimum);
            Store(band, "STATISTICS_MAXIMUM", Maximum);
            Store(band, "STATISTICS_MEAN", Mean);
            Store(band, "STATISTICS_STDDEV", Math.Sqrt(SquaredDeviations / Count));
        }
    }

    private static void Store(nint band, string key, double value) =>
        _ = GdalApi.GDALSetMetadataItem(band, key, value.ToString(CultureInfo.InvariantCulture), null);
}
