using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>
/// Every row of a source, in its order and in the CRS of the work. There is no column unless a field was named, and a
/// row with no value has NaN in it.
/// </summary>
internal sealed record PointRows(NumericPoints Points, Placement Placement, string Field, RowAccount Account)
{
    /// <summary>
    /// Reprojects the points in place, to the request's CRS or else to <paramref name="crs"/>. Points that have no CRS
    /// are taken to be in <paramref name="assumed"/>.
    /// </summary>
    public static PointRows Of(
        PointSource source,
        NumericPoints points,
        InputRequest request,
        JobContext context,
        Crs? crs = null,
        Crs? assumed = null
    )
    {
        var wanted = request.Crs is null ? crs : Crs.Parse(request.Crs);
        var placement = Placement.Of(source.Origin, request.Points, wanted, assumed, context);
        InputException.Unless(
            request.Crs is null || placement.From is not null,
            $"There is no CRS in {source.Place} to reproject from. Declare the one it is in with {Setting.InputCrs}."
        );
        MissingValues.DropCodedPlaces(points, request.MissingCodes);
        var unlocated = 0;
        for (var row = 0; row < points.X.Length; row++)
        {
            unlocated += double.IsFinite(points.X[row] + points.Y[row]) ? 0 : 1;
        }

        var ground = placement.GroundDiameter(points.X, points.Y);
        var lost = placement.Apply(points.X, points.Y, points.NameOfRow);
        if (ground > 0 && placement.To is { } to && Diagonal(points) * to.MetresPerUnit > 4 * ground)
        {
            context.Warn(
                $"In {placement.To} the samples lie several times farther apart than on the ground: it tears them "
                    + $"apart at the antimeridian, or stretches them badly. Choose another {Setting.Crs}."
            );
        }

        var (empty, coded) = MissingValues.Drop(points, request, source.Place);
        var account = new RowAccount(points.X.Length, unlocated, lost, empty, coded, points.BelowLimit);
        if (account.Used == 0)
        {
            var condition = request.Points.Where is null ? "" : $" that meet {Setting.Where}";
            var problem =
                account.Read == 0
                    ? $"There are no points in {source.Place}{condition}."
                    : $"No point of {source.Place} can be used: {Text.List(account.Reasons)}. Check "
                        + $"{Setting.Value} and the CRS.";
            throw new InputException(new Diagnostic(problem, DiagnosticCode.NoSamples));
        }

        return new(points, placement, request.Value is null ? "" : source.Spelling(request.Value), account);
    }

    /// <summary>The distinct places of the usable rows. A sample's value is the index of its row.</summary>
    public LoadedSamples Places(Duplicates rule)
    {
        var rows = Enumerable.Range(0, Points.X.Length);
        double[] indexes = [.. rows.Select(row => HasValue(row) ? row : double.NaN)];
        var samples = SampleBuilder.Build(Placement.Space, Points.X, Points.Y, indexes, rule, Points.NameOfRow);
        return new(samples, Placement.To, Placement.Place, Field, Account, NameOfSample);

        string NameOfSample(int sample) => Points.NameOfRow((int)samples.Values[sample]);
    }

    private static double Diagonal(NumericPoints points)
    {
        var box = BoundingBox.Of(points.X, points.Y);
        return double.Hypot(box.Width, box.Height);
    }

    private bool HasValue(int row) => Points.Columns is not [var values] || !double.IsNaN(values[row]);
}
