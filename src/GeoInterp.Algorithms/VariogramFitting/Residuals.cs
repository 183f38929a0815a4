namespace GeoInterp.Algorithms;

/// <summary>What a kriging's model describes: each variable less its mean, the target variable first.</summary>
/// <param name="Variables">A stratum may have no samples of a covariable.</param>
/// <param name="TrendFit">Null where the mean is one constant, which is left in.</param>
/// <param name="AreNone">Whether the mean gives the target variable's values to the last digits.</param>
internal sealed record Residuals(Samples?[] Variables, TrendFit? TrendFit, bool AreNone)
{
    public static Residuals Of(Samples samples, Kriging kriging)
    {
        var own = kriging.VaryingMean is { } mean
            ? samples.WithValues([.. samples.Values.Zip(samples.Covariates[mean.Key], (value, known) => value - known)])
            : samples;
        Samples?[] variables = [own, .. kriging.Covariables.Select(covariable => covariable.SamplesBeside(samples))];
        if (!kriging.HasDrift && variables.Length == 1)
        {
            return new(variables, null, own.IsConstant);
        }

        var design = new TrendFit(variables.Length == 1 ? own : Samples.Stack(variables), kriging);
        Samples?[] residuals =
        [
            .. variables.Select(
                (one, variable) => one is null or { IsConstant: true } ? one : design.ResidualsOf(variable, one)
            ),
        ];
        var (low, high) = BoundingBox.Range(residuals[0]!.Values);
        var (least, most) = BoundingBox.Range(own.Values);
        return new(residuals, design, high - low <= 1e-11 * Math.Max(-least, most));
    }
}
