using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Planned sites or candidates, with their fields.</summary>
internal sealed record PointList(
    SourceRequest Request,
    PointFeatures Features,
    (Crs? OwnCrs, Crs? Crs, string Place) Source,
    bool HasCoordinateFields
)
{
    public static PointList Read(SourceRequest request, JobContext context)
    {
        using var source = PointSource.Open(request, context);
        var features = source.ReadAll();
        InputException.Unless(features.X.Length > 0, $"There are no points in {source.Place}.");
        return new(request, features, source.Origin, source.HasCoordinateFields);
    }

    /// <summary>Gives the points that can take a new site, in their order and in the CRS of the work.</summary>
    public SiteSet Locate(string name, DesignInputs inputs, Places taken, JobContext context)
    {
        var x = Features.X.ToArray();
        var y = Features.Y.ToArray();
        var input = inputs.Input;
        if (input.Crs is null && Source.Crs is not null)
        {
            context.Warn(
                $"{Source.Place} is in {Source.Crs}, and the samples have no CRS. Their coordinates are taken to be "
                    + "alike."
            );
        }

        Placement.Of(Source, Request, input.Crs, input.SourceCrs, context).Apply(x, y, row => $"point {row + 1}");
        var all = inputs.NewSites(x, y);
        var space = input.Samples.Space;
        var usable = all.Usable();
        var seen = taken.X.Zip(taken.Y, space.Canonical).ToHashSet();
        var rows = Array.FindAll(usable, row => seen.Add(space.Canonical(x[row], y[row])));
        var unusable = all.Drifts.Length > 0 ? "without a location or a drift" : "without a location";
        var reasons = new[] { x.Length - usable.Length, usable.Length - rows.Length }
            .Zip([unusable, "at a place that has a site or an earlier point"])
            .Where(reason => reason.First > 0)
            .Select(reason => $"{Text.Count(reason.First)} {reason.Second}");
        InputException.Unless(rows.Length > 0, $"No point of {Source.Place} can be used: {Text.List(reasons)}.");
        if (rows.Length < x.Length)
        {
            context.Warn($"Left out points of {Source.Place}: {Text.List(reasons)}.");
        }

        return new(name, all.Subset(rows)) { List = this, Rows = rows };
    }
}
