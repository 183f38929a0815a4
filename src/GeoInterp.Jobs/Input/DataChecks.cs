using GeoInterp.Tables;

namespace GeoInterp.Jobs;

/// <summary>Looks for the usual causes of a map that is wrong without looking so.</summary>
internal static class DataChecks
{
    private const double SphereRadius = 6_378_137;

    // csharpier-ignore
    private static readonly double[] UsualCodes =
    [
        -99, -99.9, -99.99, -999, -999.9, -999.25, -999.99, -9999, -9999.9, -9999.99, -99999, -999999,
        999, 9999, 99999, 999999,
        -32767, -32768, 32767, 65535, int.MinValue,
    ];

    /// <summary>Whether a value is the code, which may have passed through 32 bits or text of seven digits.</summary>
    public static bool IsCode(double value, double code) =>
        value == code || value == (float)code || (Math.Abs(code) > 1e15 && Math.Abs((value / code) - 1) < 1e-5);

    public static IEnumerable<string> Notes(LoadedSamples input, InputRequest request)
    {
        var rows = input.Rows;
        var samples = input.Samples;
        if (rows.Used < rows.Read)
        {
            yield return $"Skipped {Text.Count(rows.Read - rows.Used)} of {Text.Count(rows.Read, "row")} in "
                + $"{input.Place}: {Text.List(rows.Reasons)}.";
        }

        if (rows.BelowLimit > 0)
        {
            yield return $"{Text.Count(rows.BelowLimit, "value")} below a detection limit: "
                + request.Points.Table.BelowLimit switch
                {
                    BelowLimit.Skip => "skipped.",
                    BelowLimit.Zero => "taken as 0.",
                    BelowLimit.Half => "taken as half the limit.",
                    _ => "taken as the limit.",
                };
        }

        if (samples.MergedCount > 0 && input.KeepsRepeats)
        {
            yield return $"Kept {Text.Count(samples.MergedCount, "repeated measurement")}: each adds to what is known "
                + "at its place.";
        }
        else if (samples.MergedCount > 0)
        {
            var where = input.Third is { } third ? $"place and {(third.IsTime ? "time" : "height")}" : "place";
            var values =
                samples.ConflictCount == 0
                    ? "Their values were identical."
                    : $"The values conflicted at {Text.Count(samples.ConflictCount, "place")}, where the "
                        + $"{request.Duplicates.ToString().ToLowerInvariant()} was taken; {Setting.Duplicates} "
                        + "chooses the rule.";
            yield return $"Merged {Text.Count(samples.MergedCount, "duplicate point")} with others at the same "
                + $"{where}. {values}";
        }
    }

    public static IEnumerable<string> Warnings(LoadedSamples input, InputRequest request) =>
        CrsWarnings(input)
            .Concat(SuspiciousCodes(input, input.Field, input.Samples.Values))
            .Concat(
                request.Covariates.SelectMany(one =>
                    SuspiciousCodes(input, one.Field, input.Samples.Covariates[one.Key])
                )
            )
            .Concat(Strays(input))
            .Concat(SuspiciousThird(input))
            .Concat(LostDimension(input, request));

    private static IEnumerable<string> CrsWarnings(LoadedSamples input)
    {
        var bounds = BoundingBox.Of(input.Samples.X, input.Samples.Y);
        var stretch = Math.Cosh(Math.Max(-bounds.MinY, bounds.MaxY) / SphereRadius);
        if (input.Crs is null)
        {
            var mayBeDegrees = bounds is { MinX: >= -180, MaxX: <= 360, MinY: >= -90, MaxY: <= 90 };
            var advice = mayBeDegrees
                ? $"If these are longitude and latitude, give {Setting.InputCrs} EPSG:4326: degrees are not distances."
                : $"Declare it with {Setting.InputCrs}.";
            yield return $"There is no CRS in {input.Place}, so outputs have none, and distances are in the "
                + $"coordinates' own units. {advice}";
        }
        else if (input.Crs.IsWebMercator && stretch > 1.01)
        {
            yield return $"Web Mercator stretches distances here by up to {Text.Percent(stretch - 1)}, so ranges and "
                + $"radii are not true metres. Give a local CRS, or EPSG:4326, with {Setting.Crs}.";
        }

        if (input.Rows.NotReprojected > 0)
        {
            yield return $"{Text.Count(input.Rows.NotReprojected, "point")} could not be reprojected to {input.Crs}. "
                + "Check both CRSs.";
        }
    }

    /// <summary>Looks for signs that depths or dates were averaged away, or that the points have no true Z.</summary>
    private static IEnumerable<string> LostDimension(LoadedSamples input, InputRequest request)
    {
        var all = input.Samples;
        var mostConflict = all.MergedCount > 2 * all.Count && all.ConflictCount > Math.Max(5, all.Count / 2);
        if (mostConflict && input is { Third: null, KeepsRepeats: false } && request.Duplicates == default)
        {
            yield return "Most places have several different values, which were averaged. If they are from different "
                + $"depths or dates, choose one with {Setting.Where}, or give {Setting.Z} or {Setting.Time} where the "
                + "command has them.";
        }

        if (request.Value == "@z" && input.Samples is { IsConstant: true, Values: [0, ..] })
        {
            yield return "Every Z is 0, as when flat points are saved in a 3-D layer. The values may be in a field "
                + "instead.";
        }
    }

    /// <summary>Warns if a field's extreme is a usual code for a missing value, and far from the rest.</summary>
    public static IEnumerable<string> SuspiciousCodes(LoadedSamples input, string? field, double[] values)
    {
        var (least, most) = BoundingBox.Range(values);
        foreach (var code in new[] { least, most }.Distinct().Where(LooksLikeCode))
        {
            var others = Array.FindAll(values, value =>
                value != code && !(LooksLikeCode(value) && (value == least || value == most))
            );
            var (low, high) = BoundingBox.Range(others);
            if (others.Length == 0 || Math.Max(low - code, code - high) > 0.5 * (high - low) || (code < 0 && low >= 0))
            {
                yield return $"'{field}' is {Text.Exact(code)} at "
                    + $"{Text.Count(values.Count(value => value == code), "sample")}, such as "
                    + $"{input.NameOf(Array.IndexOf(values, code))}, far from its other values. It is used as a "
                    + $"measurement. If it marks a missing one, give {Setting.Missing} {Text.Exact(code)}.";
            }
        }
    }

    private static IEnumerable<string> SuspiciousThird(LoadedSamples input)
    {
        if (input is not { Third: { HasDates: false } third, Samples.Z: { } z })
        {
            return [];
        }

        var months =
            $"'{third.Name}' looks like years and months, and is taken as plain numbers, with 89 from December "
            + "to January. Write them as in 2024-12.";
        return third.IsTime && Array.TrueForAll(z, LooksLikeMonth) ? [months] : SuspiciousCodes(input, third.Name, z);
    }

    private static bool LooksLikeMonth(double time) => time is > 180_000 and < 220_000 && time % 100 is >= 1 and <= 12;

    private static bool LooksLikeCode(double value) =>
        Math.Abs(value) >= 1e20 || UsualCodes.Any(code => IsCode(value, code));

    /// <summary>Warns of a few points that lie several times the others' extent away from them.</summary>
    private static IEnumerable<string> Strays(LoadedSamples input)
    {
        var samples = input.Samples;
        var box = Spacing.Core(samples);
        var margin = (samples.Count < 20 ? 20 : 5) * box.Max(range => range.Max - range.Min);
        int[] strays = samples.Diameter < margin ? [] : [.. Enumerable.Range(0, samples.Count).Where(IsFar)];
        if (strays is [var first, ..])
        {
            yield return $"The point in {input.NameOf(first)} is at {Text.Exact(samples.X[first])} "
                + $"{Text.Exact(samples.Y[first])}, far from the rest"
                + (strays.Length > 1 ? $", as are {Text.Count(strays.Length - 1)} more" : "")
                + ". That stretches the default grid and lags. If its coordinates are missing or mistyped, correct or "
                + "remove it.";
        }

        bool IsFar(int i) =>
            box.Zip(samples.Axes, (range, axis) => Math.Max(range.Min - axis[i], axis[i] - range.Max))
                .Any(gap => gap > margin);
    }
}
