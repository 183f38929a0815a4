using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Reports;

/// <summary>The name of one variable in a plot.</summary>
/// <param name="Name">With any transform, as in "log zinc".</param>
/// <param name="IsResidual">Whether a drift was taken from it.</param>
internal sealed record VariableName(string Name, bool IsResidual)
{
    public override string ToString() => IsResidual ? $"{Name} residuals" : Name;
}

/// <summary>One variable, or two at the same places, with the model that describes it.</summary>
internal sealed record Variate(Samples Samples, VariableName First)
{
    /// <summary>For a cross-variogram.</summary>
    public (VariableName Name, double[] Values)? Second { get; private init; }

    public VariogramModel? Model { get; private init; }

    public bool IsFittedByLikelihood { get; private init; }

    /// <summary>The stratum or the indicator, if any.</summary>
    public string Label { get; private init; } = "";

    /// <summary>Whether its values are in the unit that their name suggests.</summary>
    public bool HasUnit { get; private init; } = true;

    /// <summary>The one variable of a run that has no kriging, or what the variogram command was asked for.</summary>
    public static Variate Of(ReportContent content, LoadedSamples input)
    {
        var scale = content.Scale;
        var result = content.Variogram;
        var isResidual = scale.IsResidual || result?.Trend is not null;
        return new(result?.Samples ?? input.Samples, new(scale.Name(Lettering.Name(input.Field)), isResidual))
        {
            Second = result?.Second is { } second
                ? (new(Lettering.Name(input.Covariable!.Value.Field), isResidual), second)
                : null,
            Model = result?.Model,
            IsFittedByLikelihood = content.Findings.Fit?.Method == FitMethod.Reml,
            Label = scale.Label,
            HasUnit = !scale.IsTransformed && !scale.IsIndicator,
        };
    }

    /// <summary>Two variables of a part, or one twice. The value is 0, and the covariables follow.</summary>
    public static Variate Of(ReportContent content, LoadedSamples input, ModelledPart part, int a, int b)
    {
        var scale = content.Scale;
        var (first, second) = (SamplesOf(a), SamplesOf(b));
        var common = a == b ? null : CommonPlaces.Of(first, second);
        InputException.Unless(
            a == b || common?.First.Count > 1,
            "Its lags need places where both were measured. The model does not."
        );
        return new(common?.First ?? first, NameOf(a))
        {
            Second = common is { } both ? (NameOf(b), both.Second) : null,
            Model = part.Kriging.Model.Between(a, b),
            IsFittedByLikelihood = part.Report.Fit?.Method == FitMethod.Reml,
            Label = string.Join(", ", new[] { scale.Label, part.Label }.Where(label => label != "")),
            HasUnit = a > 0 || (!scale.IsTransformed && !scale.IsIndicator),
        };

        Samples SamplesOf(int variable) =>
            part.Variables[variable] ?? throw new InputException("The covariable has no samples there.");

        // A covariable is not transformed, and of the drift it shares only the trend.
        VariableName NameOf(int variable) =>
            variable == 0
                ? new(scale.Name(Lettering.Name(input.Field)), scale.IsResidual)
                : new(Lettering.Name(part.Kriging.Covariables[variable - 1].Name), part.Kriging.Trend > 0);
    }
}
