namespace GeoInterp.Algorithms;

/// <summary>What the threads of one linear kriging share: the samples of all its variables, as one list.</summary>
internal sealed class KrigingData
{
    private readonly Lazy<SampleIndex?[]> _indexes;

    public KrigingData(Interpolant interpolant, KrigingSettings kriging)
    {
        kriging.Model.CheckSuits(interpolant.Samples.Space);
        var target = interpolant.Samples.WithErrors(kriging.Model.Error);
        Kriging = kriging;
        Variables = [target, .. kriging.Covariables.Select(covariable => covariable.SamplesBeside(target))];
        Samples = Variables.Length == 1 ? target : Samples.Stack(Variables);
        Collocated = [.. Enumerable.Range(1, Variables.Length - 1).Where(v => Covariable(v).Collocated is not null)];

        // Constant values have a model of zero. Any other gives the same estimates, and its variances are dropped.
        Model = kriging.Model.IsZero ? VariogramModel.UnitNugget(Variables.Length) : kriging.Model;
        _indexes = new(() => [interpolant.Index, .. Enumerable.Range(1, Variables.Length - 1).Select(IndexOf)]);

        SampleIndex? IndexOf(int variable)
        {
            // The sample that is left out gives way to the target's own value of a collocated variable.
            var extra = interpolant.LeavesOut && Collocated.Contains(variable) ? 1 : 0;
            var window = Covariable(variable).WindowFrom(kriging.Window);
            return Variables[variable] is { } samples ? new(samples, window, extra) : null;
        }
    }

    public KrigingSettings Kriging { get; }

    public VariogramModel Model { get; }

    /// <summary>The covariance of what is estimated, which in factorial kriging has only some of the terms.</summary>
    public VariogramModel TargetModel => Kriging.Components?.Within(Model) ?? Model;

    /// <summary>The samples of each variable, the target variable first. A stratum may have none of another.</summary>
    public Samples?[] Variables { get; }

    public Samples Samples { get; }

    /// <summary>The variables that are also known at each target.</summary>
    public int[] Collocated { get; }

    public SampleIndex?[] Indexes => _indexes.Value;

    /// <summary>The one factor of a window that holds all samples.</summary>
    public SharedFactor Global { get; } = new();

    /// <summary>Finds the neighbours in place of the window.</summary>
    public Func<NeighbourSets, ISearch>? OwnSearch { get; init; }

    /// <summary>The columns that a system loads beside the values: the drifts, and then a mean that varies.</summary>
    public double[][] Columns =>
        [
            .. Kriging
                .Covariates.Take(Kriging.Covariates.Count - Collocated.Length)
                .Select(one => Samples.Covariates[one.Key]),
        ];

    public IEstimator NewSolver(Interpolant interpolant) =>
        Lanes.Prefer512
            ? new KrigingSolver<Lanes512>(interpolant, this)
            : new KrigingSolver<LanesAny>(interpolant, this);

    public Covariable Covariable(int variable) => Kriging.Covariables[variable - 1];

    /// <summary>The variable of a sample in the list, and its index among that variable's samples.</summary>
    public (int Variable, int Index) Find(int sample)
    {
        var variable = 0;
        for (; sample >= (Variables[variable]?.Count ?? 0); variable++)
        {
            sample -= Variables[variable]?.Count ?? 0;
        }

        return (variable, sample);
    }
}
