namespace GeoInterp.Gdal;

/// <summary>
/// Points with their fields. A multipoint repeats its id and fields. X and Y are NaN for a null or empty geometry.
/// </summary>
internal sealed record PointFeatures(double[] X, double[] Y, long[] FeatureIds, IReadOnlyList<FieldColumn> Columns)
{
    /// <summary>The heights, with NaN for a point that lacks one; null if no point has any.</summary>
    public double[]? Z { get; init; }

    public bool HasLocation(int row) => double.IsFinite(X[row]) && double.IsFinite(Y[row]);
}
