using GeoInterp.Jobs;

namespace GeoInterp.Reports;

/// <summary>One variable, or two at the same places, with its model, its variograms and their labels.</summary>
internal sealed class VariogramSubject(Samples samples, ReportContent content, Workers workers)
{
    private const long MostPairs = 1_000_000;
    private const double LongestLabel = 250;

    private readonly LagSettings _lags = content.Lags with { MaxPairs = Math.Min(content.Lags.MaxPairs, MostPairs) };

    public LoadedSamples Input => content.Input;

    public Samples Samples => samples;

    /// <summary>The second variable of a cross-variogram. It is null for a direct one.</summary>
    public double[]? Second { get; private init; }

    /// <summary>The model. It is null unless all its parameters are known.</summary>
    public VariogramModel? Model
    {
        get;
        private init => field = value is { IsComplete: true } ? value : null;
    }

    /// <summary>Names the model at the end of a subtitle.</summary>
    public string ModelNote => Model is null ? "" : $"; model: {Phrases.Outline(Model)}";

    /// <summary>What measurement errors add to the lags. The mean of repeats has less than one measurement.</summary>
    public double MeanError =>
        Second is null && Model is { } model
            ? Enumerable.Range(0, Samples.Count).Average(sample => Samples.ErrorOf(sample, model.Error))
            : 0;

    public string FirstName => $"{Names.First}";

    public string SecondName => $"{(Second is null ? Names.First : Names.Second)}";

    /// <summary>The axis label, with the fields' names as its unit if they fit.</summary>
    public string Quantity
    {
        get
        {
            var first = Names.First.Name;
            var quantity = Second is null ? "Semivariance" : "Cross-semivariance";
            var direct = HasUnit ? $"({first}²)" : $"of {first}";
            var label = $"{quantity} {(Second is null ? direct : $"({first} × {Names.Second.Name})")}";
            return Lettering.Width(label) <= LongestLabel ? label : quantity;
        }
    }

    public string DistanceLabel => $"Distance ({Input.Unit})";

    public ExperimentalVariogram Pooled =>
        field ??= Compute(_lags with { Azimuths = [], Tolerance = null, Bandwidth = null });

    public ExperimentalVariogram Directional => field ??= Compute(_lags with { Azimuths = Azimuths() });

    public ExperimentalVariogram AsAsked => _lags.Azimuths.Count > 0 ? Directional : Pooled;

    public VariogramCloud Cloud => field ??= VariogramCloud.Of(Samples, _lags, Second);

    private (VariableName First, VariableName Second) Names { get; init; }

    private VariogramFit? Fit { get; init; }

    /// <summary>The stratum or the indicator, if any.</summary>
    private string Label { get; init; } = "";

    /// <summary>Whether the values are in the unit that their name suggests.</summary>
    private bool HasUnit { get; init; }

    /// <summary>The one variable of a run that has no kriging, or what the variogram command was asked for.</summary>
    public static VariogramSubject Of(ReportContent content, Workers workers)
    {
        var scale = content.Scale;
        var result = content.Variogram;
        var isResidual = scale.IsResidual || result?.Trend is not null;
        var first = scale.Name(Lettering.Name(content.Input.Field));
        var second = Lettering.Name(content.Input.Covariable?.Field ?? "");
        return new(result?.Samples ?? content.Input.Samples, content, workers)
        {
            Second = result?.Second,
            Names = (new(first, isResidual), new(second, isResidual)),
            Model = result?.Model,
            Fit = content.FitReport.Fit,
            Label = scale.Label,
            HasUnit = !scale.IsTransformed && !scale.IsIndicator,
        };
    }

    /// <summary>Two variables of a part, or one twice. The value is 0, and the covariables follow.</summary>
    public static VariogramSubject Of(ReportContent content, ModelledPart part, int a, int b, Workers workers)
    {
        var scale = content.Scale;
        var first = SamplesOf(a);
        var common = a == b ? null : CommonPlaces.Of(first, SamplesOf(b));
        InputException.Unless(
            a == b || common?.First.Count > 1,
            "Its lags need places where both were measured. The model does not."
        );
        return new(common?.First ?? first, content, workers)
        {
            Second = common?.Second,
            Names = (NameOf(a), NameOf(b)),
            Model = part.Kriging.Model.Between(a, b),
            Fit = part.Report.Fit,
            Label = string.Join(", ", new[] { scale.Label, part.Label }.Where(label => label != "")),
            HasUnit = a > 0 || (!scale.IsTransformed && !scale.IsIndicator),
        };

        Samples SamplesOf(int variable) =>
            part.Variables[variable] ?? throw new InputException("The covariable has no samples there.");

        // A covariable is not transformed, and of the drift it shares only the trend.
        VariableName NameOf(int variable) =>
            variable == 0
                ? new(scale.Name(Lettering.Name(content.Input.Field)), scale.IsResidual)
                : new(Lettering.Name(part.Kriging.Covariables[variable - 1].Name), part.Kriging.Trend > 0);
    }

    public void NoteLikelihood(Chart chart)
    {
        if (Fit?.Method == FitMethod.Reml)
        {
            chart.Footnotes.Add("The model is fitted to the samples by likelihood, not to these lags.");
        }
    }

    public VariogramMap Map() => VariogramMap.ForDisplay(Samples, _lags, Pooled.Grid, workers, Second);

    /// <summary>
    /// Makes a title such as "Variogram map of zinc" or "Directional cross-variograms of zinc and lead".
    /// </summary>
    public string Title(string before, string after = "")
    {
        var kind = $"{before} {(Second is null ? "" : "cross-")}variogram{after}".TrimStart();
        return $"{Lettering.Capitalise(kind)} of {FirstName}"
            + (Second is null ? "" : $" and {SecondName}")
            + (Label == "" ? "" : $", {Lettering.Shorten(Label, Lettering.LongestTitle)}");
    }

    private IReadOnlyList<double> Azimuths()
    {
        var axis = Model?.Structures.Where(term => !term.IsIsotropic).MaxBy(term => term.Coefficient)?.Azimuth ?? 0;
        return _lags.Azimuths.Count > 0
            ? _lags.Azimuths
            : [.. Enumerable.Range(0, 4).Select(turn => Math.Round(((axis % 45) + 45) % 45, 1) + (45 * turn))];
    }

    /// <summary>Computes a pooled or directional variogram, unless the run has that kind already.</summary>
    private ExperimentalVariogram Compute(LagSettings lags)
    {
        var given = content.Variogram?.Variogram;
        var variogram =
            given is not null && given.Settings.Azimuths.Any() == lags.Azimuths.Any()
                ? given
                : ExperimentalVariogram.Of(Samples, lags, workers, Second);
        InputException.Unless(
            variogram.Points.Count > 0,
            $"No pair of samples lies within the cutoff of {Input.Distance(variogram.Grid.Cutoff)}."
        );
        return variogram;
    }

    /// <summary>
    /// A variable's name with any transform, as in "log zinc", and whether a drift was taken from it.
    /// </summary>
    private readonly record struct VariableName(string Name, bool IsResidual)
    {
        public override string ToString() => IsResidual ? $"{Name} residuals" : Name;
    }
}
