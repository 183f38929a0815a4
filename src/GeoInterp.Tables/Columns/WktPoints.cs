namespace GeoInterp.Tables;

/// <summary>A column of points. NaN means missing, and the SRID is null where the points give none.</summary>
internal sealed record WktPoints(double[] X, double[] Y, double[] Z, int[] Lines, int? Srid)
{
    public static WktPoints Read(TableBody body, int column)
    {
        double[] x = new double[body.MostRows],
            y = new double[body.MostRows],
            z = new double[body.MostRows];
        var lines = new int[body.MostRows];
        var place = body.PlaceIn(column);
        int? srid = null;
        int count = 0;
        using var rows = body.Open();
        for (; rows.Next() is { } row; count++)
        {
            if (!WktPoint.TryParse(row[column], out var point) && !Placeholders.IsMissing(row[column]))
            {
                throw new InputException(
                    $"{place(row.Line)}: {Wording.Quote(row[column])} is not one point. "
                        + "Write it as POINT (x y), or save the layer as a GeoPackage."
                );
            }

            srid ??= point.Srid;
            if (point.Srid is not null && point.Srid != srid)
            {
                throw new InputException(
                    $"{place(row.Line)}: the point has SRID {point.Srid}, but those above have "
                        + $"{srid}. Transform them all to one CRS."
                );
            }

            x[count] = point.X;
            y[count] = point.Y;
            z[count] = point.Z;
            lines[count] = row.Line;
        }

        return new WktPoints(x[..count], y[..count], z[..count], lines[..count], srid);
    }
}
