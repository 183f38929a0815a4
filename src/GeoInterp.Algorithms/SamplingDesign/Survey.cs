namespace GeoInterp.Algorithms;

/// <summary>The mean and the largest variance over an area. NaN while the sites cannot fix the drift.</summary>
internal readonly record struct VarianceSummary(double Mean, double Max)
{
    public static VarianceSummary Unknown => new(double.NaN, double.NaN);
}

/// <summary>The cells over which a variance counts, the ground that each stands for, and those on the rim.</summary>
internal sealed record StudyArea(Places Cells, double[] Weights, bool[] IsEdge)
{
    public VarianceSummary Summarise(double[] variances)
    {
        var sum = 0.0;
        var max = 0.0;
        for (var cell = 0; cell < variances.Length; cell++)
        {
            sum += Weights[cell] * variances[cell];
            max = Math.Max(max, variances[cell]);
        }

        return new(sum / Weights.Sum(), max);
    }
}

/// <summary>
/// An area, the distinct sites that it has so far, and a linear kriging with a complete model. Immutable.
/// </summary>
internal sealed record Survey(Space Space, KrigingSettings Kriging, StudyArea Area, Places Sites)
{
    /// <summary>The rasters of the drifts.</summary>
    public SecondaryData Data { get; init; } = SecondaryData.None;

    /// <summary>The fewest sites that give a variance.</summary>
    public int LeastSites => Polynomial.TermCount(Kriging.Trend) + Kriging.Drifts.Count;

    public Survey With(Places more) => this with { Sites = Sites.Then(more).Distinct(Space) };

    /// <summary>Chooses the window that a map of these sites and the others would get, unless it has one.</summary>
    public Survey WithWindowFor(Places more, Workers workers)
    {
        var context = new FitContext(workers, new(), Math.Max(FitContext.UsualTargets, Area.Cells.Count));
        var samples = With(more).Sites.AsSamples(Space, Kriging);
        return this with { Kriging = Kriging with { Window = WindowChoice.Best(samples, Kriging, context) } };
    }

    /// <summary>A kriging of zeros at the sites, with the variance of any values. Null when they are too few.</summary>
    public Interpolant? Interpolant() =>
        Sites.Count < LeastSites
            ? null
            : new(Sites.AsSamples(Space, Kriging).With(Data), new LinearKrigingStep(Kriging));

    /// <summary>The variance of each cell, which is NaN where the sites cannot fix the drift.</summary>
    public double[] Variances(Workers workers)
    {
        if (Interpolant() is not { } interpolant)
        {
            var alone = Kriging is { IsSimple: true, Block: null } ? Kriging.Model.Sill : double.NaN;
            return [.. Enumerable.Repeat(alone, Area.Cells.Count)];
        }

        // A moving window may drop a term that its own few sites cannot tell. If all sites cannot, nothing can.
        var cells = interpolant.Predict(Area.Cells.AsTargets(Kriging), workers);
        if (interpolant.Index.IsGlobal && cells.Outcomes.Contains(Outcome.FewerTerms))
        {
            Array.Fill(cells.Variances, double.NaN);
        }

        return cells.Variances;
    }
}
