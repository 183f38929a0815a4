using GeoInterp.Algorithms;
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
    public static PointList? Read(SourceRequest? request, JobContext context) =>
        request is null
            ? null
            : context.WithRetry(() =>
            {
                using var source = PointSource.Open(request, context);
                var features = source.ReadAll();
                InputException.Unless(features.X.Length > 0, $"There are no points in {source.Place}.");
                return new PointList(
                    request,
                    features,
                    (source.OwnCrs, source.Crs, source.Place),
                    source.HasCoordinateFields
                );
            });

    /// <summary>
    /// The points that can take a new site, in their order and in the CRS of the work.
    /// </summary>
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
        var reasons = new[]
        {
            (
                Count: x.Length - usable.Length,
                Why: all.Drifts.Length > 0 ? "without a location or a drift" : "without a location"
            ),
            (Count: usable.Length - rows.Length, Why: "at a place that has a site or an earlier point"),
        }
            .Where(reason => reason.Count > 0)
            .Select(reason => $"{Text.Count(reason.Count)} {reason.Why}");
        InputException.Unless(rows.Length > 0, $"No point of {Source.Place} can be used: {Text.List(reasons)}.");
        context.Warn(rows.Length == x.Length ? [] : [$"Left out points of {Source.Place}: {Text.List(reasons)}."]);
        return new(name, all.Subset(rows)) { List = this, Rows = rows };
    }

    /// <summary>The fields of some rows.</summary>
    public FieldColumn[] Fields(int[] rows) =>
        [
            .. Features.Columns.Select(column =>
                column switch
                {
                    NumberColumn numbers => numbers with { Values = Take(numbers.Values, rows) },
                    IntegerColumn integers => integers with { Values = Take(integers.Values, rows) },
                    TextColumn texts => texts with { Values = Take(texts.Values, rows) },
                    _ => column,
                }
            ),
        ];

    private static TValue[] Take<TValue>(TValue[] values, int[] rows) => Array.ConvertAll(rows, row => values[row]);
}
