using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>What became of the rows that were read. Each skipped row has one reason, the first that applies.</summary>
internal sealed record RowAccount(
    int Read,
    int NoLocation,
    int NotReprojected,
    int NoValue,
    int MissingCode,
    int BelowLimit
)
{
    public int Used => Read - NoLocation - NotReprojected - NoValue - MissingCode;

    public IEnumerable<string> Reasons =>
        new[] { NoLocation, NotReprojected, NoValue, MissingCode }
            .Zip(["without a location", "outside the CRS's area", "without a value", "with a missing code"])
            .Where(reason => reason.First > 0)
            .Select(reason => $"{Text.Count(reason.First)} {reason.Second}");
}

/// <summary>Samples in the CRS of the work, and where they came from.</summary>
/// <param name="Samples">The usable points, with those at one place merged.</param>
/// <param name="Crs">The CRS of the work and of the outputs.</param>
/// <param name="Place">The source as messages name it.</param>
/// <param name="Field">The value field, as the source spells it.</param>
/// <param name="Rows">What became of the rows.</param>
/// <param name="NameOf">Where the sample with an index is in its source, such as "line 12" or "feature 7".</param>
internal sealed record LoadedSamples(
    Samples Samples,
    Crs? Crs,
    string Place,
    string Field,
    RowAccount Rows,
    Func<int, string> NameOf
)
{
    /// <summary>The CRS that the source was in.</summary>
    public Crs? SourceCrs { get; init; }

    /// <summary>The second field, with a value for each sample.</summary>
    public (string Field, double[] Values)? Covariable { get; init; }

    /// <summary>The field of heights or times. It is null in two dimensions.</summary>
    public ThirdField? Third { get; init; }

    /// <summary>The classes, where a sample's value is the index of one.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>Whether measurements at one place each count, as they do with a measurement error.</summary>
    public bool KeepsRepeats { get; init; }

    /// <summary>The unit of distances, ranges and radii.</summary>
    public string Unit =>
        Crs switch
        {
            null => "units",
            { IsGeographic: true } or { MetresPerUnit: 1 } => "m",
            { MetresPerUnit: 1000 } => "km",
            { MetresPerUnit: > 0.3048 - 1e-5 and < 0.3048 + 1e-5 } => "ft",
            _ => Crs.UnitName,
        };

    public bool IsNone => Samples.Count == 0;

    /// <summary>No samples, for work that needs only a CRS, and perhaps the name of a height.</summary>
    public static LoadedSamples None(Crs? crs, string? z = null)
    {
        var third = z is null ? null : new ThirdField(z, ThirdAxis.Height, HasDates: false);
        var space = Placement.SpaceOf(Placement.InDegrees(crs)) with { Third = third?.Axis ?? default };
        return new(new(space, [], [], [], []), crs, "", "value", new(0, 0, 0, 0, 0, 0), _ => "")
        {
            SourceCrs = crs,
            Third = third,
        };
    }

    public string Distance(double distance) => $"{Text.Short(distance)} {Unit}";

    /// <summary>Leaves out the other samples, with a warning that says <paramref name="where"/> they lie.</summary>
    public LoadedSamples Keep(Func<int, bool> isKept, string where, string advice, JobContext context)
    {
        var all = Enumerable.Range(0, Samples.Count);
        var nameOf = NameOf;
        int[] kept = [.. all.Where(isKept)];
        InputException.Unless(kept.Length > 0 || IsNone, $"Every sample lies {where}. {advice}");
        if (kept.Length == Samples.Count)
        {
            return this;
        }

        context.Warn(
            $"Left out {Text.Count(Samples.Count - kept.Length)} of {Text.Count(Samples.Count, "sample")} {where}, "
                + $"such as {NameOf(all.First(sample => !isKept(sample)))}."
        );
        var covariable = Covariable is var (name, values) ? (name, Array.ConvertAll(kept, i => values[i])) : Covariable;
        return this with { Samples = Samples.Subset(kept), NameOf = i => nameOf(kept[i]), Covariable = covariable };
    }
}
