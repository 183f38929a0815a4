namespace GeoInterp.Gdal;

/// <summary>
/// One row for each point; a multipoint repeats its id and fields. X and Y are NaN for a null or empty geometry.
/// </summary>
internal sealed record PointFeatures(double[] X, double[] Y, long[] FeatureIds, IReadOnlyList<FieldColumn> Columns)
{
    /// <summary>Null if no point has a Z; otherwise NaN for those that lack one.</summary>
    public double[]? Z { get; init; }

    public bool HasLocation(int row) => double.IsFinite(X[row]) && double.IsFinite(Y[row]);
}
