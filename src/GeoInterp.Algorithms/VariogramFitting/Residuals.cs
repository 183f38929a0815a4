namespace GeoInterp.Algorithms;

/// <summary>What a kriging's model describes: each variable less its mean.</summary>
/// <param name="Target">The residuals of the target variable.</param>
/// <param name="Covariables">Those of each covariable. One is null in a stratum that has no samples of it.</param>
/// <param name="TrendFit">The fit of the mean. Null where that is one constant, which is left in.</param>
/// <param name="AreNone">Whether the mean gives the target variable's values to the last digits.</param>
internal sealed record Residuals(Samples Target, Samples?[] Covariables, TrendFit? TrendFit, bool AreNone)
{
    /// <summary>The residuals of all variables, the target variable first.</summary>
    public Samples?[] Variables => [Target, .. Covariables];

    public static Residuals Of(Samples samples, KrigingSettings kriging)
    {
        var own = kriging.VaryingMean is { } mean
            ? samples.WithValues([.. samples.Values.Zip(samples.Covariates[mean.Key], (value, known) => value - known)])
            : samples;
        Samples?[] others = [.. kriging.Covariables.Select(covariable => covariable.SamplesBeside(samples))];
        if (!kriging.HasDrift && others.Length == 0)
        {
            return new(own, [], null, own.IsConstant);
        }

        var trend = new TrendFit(others.Length == 0 ? own : Samples.Stack([own, .. others]), kriging);
        var target = LessTrend(own, 0);
        var (low, high) = BoundingBox.Range(target.Values);
        var (least, most) = BoundingBox.Range(own.Values);
        var areNone = high - low <= 1e-11 * Math.Max(-least, most);
        return new(target, [.. others.Select((one, i) => one is null ? null : LessTrend(one, i + 1))], trend, areNone);

        Samples LessTrend(Samples one, int variable) => one.IsConstant ? one : trend.ResidualsOf(variable, one);
    }
}
