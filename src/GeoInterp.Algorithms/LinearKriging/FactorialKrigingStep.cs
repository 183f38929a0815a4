namespace GeoInterp.Algorithms;

/// <summary>
/// Maps some terms of a nested <paramref name="Model"/>, with or without the mean. The model and the window are those
/// of the whole field, so the maps of its parts add up to the kriged map.
/// </summary>
internal sealed record FactorialKrigingStep(Components Components, VariogramModel Model, Step Inner)
    : WrappingStep(Inner)
{
    public override IReadOnlyList<Band> Bands => [.. Inner.Bands.Select(NameThePart)];

    public override FittedParameters Fit(Samples samples, FitContext context)
    {
        var fitted = Inner.Fit(samples, context);
        Components.Check(fitted.Model);
        if (Components.HasMean)
        {
            return fitted;
        }

        // The nugget averages out over a block.
        var mapped = Components.Within(fitted.Model);
        if ((Block is null ? mapped : new(mapped.Structures)).IsZero)
        {
            context.Report.Warnings.Add(
                "What is mapped has no variance in this model and on this support, so it is 0 everywhere."
            );
        }
        else if (mapped.Structures.Count == 0)
        {
            context.Report.Warnings.Add("The nugget's estimate is 0 everywhere but exactly on a sample.");
        }

        return fitted;
    }

    public override Func<IEstimator> Bind(Interpolant interpolant) => Inner.Bind(interpolant);

    public override IReadOnlyList<SampleSearch>? Reach(Samples samples) => Inner.Reach(samples);

    private Band NameThePart(Band band)
    {
        var part = Components.Describe(Model);
        return band with { Description = band.Describe(band.Product == Product.Estimate ? part : $"({part})") };
    }
}
