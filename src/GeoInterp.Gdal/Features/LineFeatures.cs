namespace GeoInterp.Gdal;

/// <summary>One part of a line, and the row of its feature.</summary>
internal sealed record LinePart(int Row, double[] X, double[] Y);

/// <summary>Lines with their fields. The ids and the columns have one row for each feature.</summary>
internal sealed record LineFeatures(
    IReadOnlyList<LinePart> Parts,
    long[] FeatureIds,
    IReadOnlyList<FieldColumn> Columns
);
