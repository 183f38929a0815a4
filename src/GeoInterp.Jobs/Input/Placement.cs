using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Brings a source's coordinates into the CRS of the work. Either CRS is null when it is unknown.</summary>
internal sealed record Placement(Crs? From, Crs? To, string Place, string CrsOption)
{
    public Space Space =>
        To is { IsGeographic: true } ? Space.Globe(To.SemiMajorAxis, To.InverseFlattening) : Space.Plane;

    public static Placement Of(
        PointSource source,
        SourceRequest request,
        Crs? wanted,
        Crs? assumed,
        JobContext context
    ) => Of((source.OwnCrs, source.Crs, source.Place), request, wanted, assumed, context);

    /// <summary>The source's <c>Crs</c> is the declared one, or else its own.</summary>
    public static Placement Of(
        (Crs? OwnCrs, Crs? Crs, string Place) source,
        SourceRequest request,
        Crs? wanted,
        Crs? assumed,
        JobContext context
    )
    {
        var setting = request.Role is null ? Setting.InputCrs : Setting.Crs.Of(request.Role);
        if (request.DeclaredCrs is not null && source.OwnCrs is { } own && !own.IsSame(source.Crs!))
        {
            context.Warn(
                $"{setting} overrules the CRS that {source.Place} states, {own}. To reproject instead, use "
                    + $"{Setting.Crs}."
            );
        }

        if (source.Crs is null && assumed is not null)
        {
            // Targets are usually written in the samples' coordinates, but a template says little about the samples.
            var guess =
                $"There is no CRS in {source.Place}, so it is taken to be in {assumed}. If not, give {setting}.";
            if (request.Role is null)
            {
                context.Warn(guess);
            }
            else
            {
                context.Note(guess);
            }
        }

        var from = source.Crs ?? assumed;
        return new(from, InDegrees(wanted ?? from), source.Place, $"{setting}");
    }

    /// <summary>Refuses to work in other angles than degrees.</summary>
    public static Crs? InDegrees(Crs? crs) =>
        crs is { IsGeographic: true, DegreesPerUnit: not 1 }
            ? throw new InputException(
                $"The unit of {crs} is the {crs.UnitName}. Work in degrees with {Setting.Crs} EPSG:4326, or in a "
                    + "projected CRS."
            )
            : crs;

    /// <summary>
    /// Whether every point is farther from the samples' box than that box is long, as a wrong CRS makes it.
    /// </summary>
    public static bool AreFarApart(Samples samples, double[] x, double[] y)
    {
        var box = Array.ConvertAll(samples.GroundAxes, axis => BoundingBox.Range(axis));
        var position = new double[samples.Space.Dimensions];
        return samples.Count > 1
            && Enumerable
                .Range(0, x.Length)
                .All(point =>
                {
                    samples.Space.Locate(x[point], y[point], position);
                    return !box.Zip(position)
                        .All(axis =>
                            Math.Max(axis.First.Min - axis.Second, axis.Second - axis.First.Max) <= samples.Diameter
                        );
                });
    }

    /// <summary>In metres, for longitudes and latitudes that are about to be projected; otherwise NaN.</summary>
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
        for (var row = 0; From is { IsGeographic: true } && row < x.Length; row++)
        {
            var longitude = Math.Abs(x[row]) * From.DegreesPerUnit;
            var latitude = Math.Abs(y[row]) * From.DegreesPerUnit;
            if (double.IsFinite(longitude + latitude) && (longitude > 360 || latitude > 90))
            {
                throw new InputException(
                    $"In {Place}, {nameOfRow(row)} is at {Text.Exact(x[row])} {Text.Exact(y[row])}, which is not a "
                        + $"longitude and a latitude in {From}. If the coordinates are projected, declare their CRS "
                        + $"with {CrsOption}; if they are swapped, swap them."
                );
            }
        }

        if (From is null || To is null || From == To)
        {
            return 0;
        }

        using var transform = new CrsTransform(From, To);
        return transform.Transform(x, y);
    }
}
