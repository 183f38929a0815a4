using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>
/// Brings a source's coordinates into the CRS of the work. Either CRS is null when it is unknown.
/// <paramref name="CrsSetting"/> is the one that declares the source's.
/// </summary>
internal sealed record Placement(Crs? From, Crs? To, string Place, Setting CrsSetting)
{
    public Space Space => SpaceOf(To);

    public static Space SpaceOf(Crs? crs) =>
        crs is { IsGeographic: true } ? Space.Globe(crs.SemiMajorAxis, crs.InverseFlattening) : Space.Plane;

    /// <summary>
    /// Places a source in the <paramref name="wanted"/> CRS, or else leaves it in its own. The source's <c>Crs</c> is
    /// the declared one, or else its own; with neither, it is taken to be in <paramref name="assumed"/>.
    /// </summary>
    public static Placement Of(
        (Crs? OwnCrs, Crs? Crs, string Place) source,
        SourceRequest request,
        Crs? wanted,
        Crs? assumed,
        JobContext context
    )
    {
        var (own, crs, place) = source;
        var setting = request.Role is null ? Setting.InputCrs : Setting.Crs.Of(request.Role);
        if (request.DeclaredCrs is not null && own is not null && crs is not null && !own.IsSame(crs))
        {
            context.Warn(
                $"{setting} overrules the CRS that {place} states, {own}. To reproject instead, use {Setting.Crs}."
            );
        }

        if (crs is null && assumed is not null)
        {
            // Targets are usually written in the samples' coordinates, but a template says little about the samples.
            var guess = $"There is no CRS in {place}, so it is taken to be in {assumed}. If not, give {setting}.";
            context.Tell([guess], isWarning: request.Role is null);
        }

        return new(crs ?? assumed, InDegrees(wanted ?? crs ?? assumed), place, setting);
    }

    /// <summary>Refuses to work in other angles than degrees.</summary>
    public static Crs? InDegrees(Crs? crs) =>
        crs is { IsGeographic: true, DegreesPerUnit: not 1 }
            ? throw new InputException(
                $"The unit of {crs} is the {crs.UnitName}. Work in degrees with {Setting.Crs} EPSG:4326, or in a "
                    + "projected CRS."
            )
            : crs;

    /// <summary>Whether every point is farther from the samples' box than it is long, as in a wrong CRS.</summary>
    public static bool AreFarApart(Samples samples, double[] x, double[] y)
    {
        var box = Array.ConvertAll(samples.GroundAxes, axis => BoundingBox.Range(axis));
        var position = new double[samples.Space.Dimensions];
        return samples.Count > 1 && !Enumerable.Range(0, x.Length).Any(IsNear);

        bool IsNear(int point)
        {
            samples.Space.Locate(x[point], y[point], position);
            return box.Zip(position, (range, at) => Math.Max(range.Min - at, at - range.Max))
                .All(gap => gap <= samples.Diameter);
        }
    }

    /// <summary>The extent in metres of longitudes and latitudes that are to be projected; otherwise NaN.</summary>
    public double GroundDiameter(double[] x, double[] y)
    {
        if (From is not { DegreesPerUnit: 1 } || To is not { IsGeographic: false })
        {
            return double.NaN;
        }

        var globe = Space.Globe(From.SemiMajorAxis, From.InverseFlattening);
        var axes = globe.NewAxes(x.Length);
        globe.Locate(x, y, axes);
        return Math.Sqrt(axes.Select(axis => BoundingBox.Range(axis)).Sum(range => Math.Pow(range.Max - range.Min, 2)));
    }

    /// <summary>Reprojects in place, and returns how many points could not be, and became NaN.</summary>
    public int Apply(double[] x, double[] y, Func<int, string> nameOfRow)
    {
        RequireOnGlobe(x, y, nameOfRow);
        if (From is null || To is null || From == To)
        {
            return 0;
        }

        using var transform = new CrsTransform(From, To);
        return transform.Transform(x, y);
    }

    /// <summary>Refuses coordinates that are said to be longitudes and latitudes, and cannot be.</summary>
    public void RequireOnGlobe(double[] x, double[] y, Func<int, string> nameOfRow)
    {
        if (From is not { IsGeographic: true, DegreesPerUnit: var degreesPerUnit })
        {
            return;
        }

        for (var row = 0; row < x.Length; row++)
        {
            var longitude = Math.Abs(x[row]) * degreesPerUnit;
            var latitude = Math.Abs(y[row]) * degreesPerUnit;
            if (double.IsFinite(longitude + latitude) && (longitude > 360 || latitude > 90))
            {
                throw new InputException(
                    $"In {Place}, {nameOfRow(row)} is at {Text.Exact(x[row])} {Text.Exact(y[row])}, which is not a "
                        + $"longitude and a latitude in {From}. If the coordinates are projected, declare their CRS "
                        + $"with {CrsSetting}; if they are swapped, swap them."
                );
            }
        }
    }
}
