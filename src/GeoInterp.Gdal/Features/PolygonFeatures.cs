namespace GeoInterp.Gdal;

/// <summary>A closed ring: the last point repeats the first. It may run either way round.</summary>
internal sealed record PolygonRing(double[] X, double[] Y);

internal sealed record PolygonPart(PolygonRing Shell, IReadOnlyList<PolygonRing> Holes)
{
    /// <summary>The same ground, moved by whole turns of longitude to lie nearest a meridian.</summary>
    public PolygonPart Beside(double meridian)
    {
        double shift = 360 * Math.Round((meridian - ((Shell.X.Min() + Shell.X.Max()) / 2)) / 360);
        PolygonRing Move(PolygonRing ring) => ring with { X = Array.ConvertAll(ring.X, x => x + shift) };
        return shift == 0 ? this : new(Move(Shell), [.. Holes.Select(Move)]);
    }
}

/// <summary>Polygons with their fields. A shape has any number of parts, and none for a null geometry.</summary>
internal sealed record PolygonFeatures(
    IReadOnlyList<IReadOnlyList<PolygonPart>> Shapes,
    long[] FeatureIds,
    IReadOnlyList<FieldColumn> Columns
)
{
    public IEnumerable<PolygonPart> Parts => Shapes.SelectMany(parts => parts);

    /// <summary>
    /// The polygons in another CRS, with points added so that their edges follow the same ground. Longitudes stay
    /// continuous within a part, so they pass ±180° at the antimeridian. Messages name <paramref name="place"/>.
    /// </summary>
    public PolygonFeatures Reproject(Crs from, Crs to, string place)
    {
        using var transform = new CrsTransform(from, to);
        if (transform.IsIdentity)
        {
            return this;
        }

        var reprojection = new PolygonReprojection(transform, from, to, place);
        return this with { Shapes = [.. Shapes.Select(parts => parts.Select(reprojection.Apply).ToArray())] };
    }
}
