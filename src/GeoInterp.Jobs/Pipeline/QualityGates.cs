namespace GeoInterp.Jobs;

/// <summary>The map is not good enough to replace the old one.</summary>
internal sealed class GateException(string problem) : Exception(Describe(problem).InCSharp), IDiagnosed
{
    public string Problem => problem;

    public Diagnostic Diagnostic => Describe(problem);

    private static Diagnostic Describe(string problem) =>
        new($"A quality gate failed: {problem} No output was changed.");
}

/// <summary>What a map must meet before it is written.</summary>
internal sealed record QualityGates(int? MinSamples = null, double? MaxRmse = null, double? MaxEmpty = null)
{
    public void Check()
    {
        InputException.Unless(MinSamples is null or > 0, $"{Setting.MinSamples} must be at least 1.");
        InputException.Unless(MaxRmse is null or > 0, $"{Setting.MaxRmse} must be above 0.");
        InputException.Unless(
            MaxEmpty is null or (>= 0 and <= 1),
            $"{Setting.MaxEmpty} is a share from 0 to 1, such as 0.05."
        );
    }

    /// <summary>Reads the samples. Under a gate, a source with none fails that gate.</summary>
    public Dataset Admit(Func<Dataset> load)
    {
        try
        {
            var loaded = load();
            var count = loaded.Input.Samples.Count;
            return count < MinSamples
                ? throw new GateException(
                    $"there are {Text.Count(count, "sample")}, and {Setting.MinSamples} is {MinSamples}."
                )
                : loaded;
        }
        catch (InputException refusal)
            when (refusal.Diagnostic.Code == DiagnosticCode.NoSamples && MinSamples is not null)
        {
            throw new GateException($"{Setting.MinSamples} is {MinSamples}. {refusal.Diagnostic}");
        }
    }

    public void Admit(FittedMethod fitted)
    {
        var rmse = fitted.Rmse;
        if (MaxRmse is { } most && !(rmse <= most))
        {
            var found = double.IsNaN(rmse)
                ? "no sample could be validated"
                : $"the leave-one-out RMSE is {Text.Short(rmse)}";
            throw new GateException($"{found}, and {Setting.MaxRmse} is {Text.Exact(most)}.");
        }
    }

    public void Admit(EstimateAccount cells)
    {
        var wanted = cells.Total - cells.Skipped;
        var empty = (double)(wanted - cells.Estimated) / wanted;
        if (MaxEmpty is { } most && empty > most)
        {
            throw new GateException(
                $"{Text.Percent(empty)} of the cells{(cells.Skipped > 0 ? " in the mask" : "")} are empty "
                    + $"({Text.List(cells.Reasons)}), and {Setting.MaxEmpty} is {Text.Exact(most)}."
            );
        }
    }
}
