namespace GeoInterp.Algorithms;

/// <summary>
/// Maps some terms of a nested model, with or without the mean. The model and the window are those of the whole field,
/// so the maps of its parts add up to the kriged map.
/// </summary>
internal sealed record FactorialKriging(Kriging Template, Components Components) : CompositeKriging(Template)
{
    internal override IReadOnlyList<Band> Bands =>
        [
            .. Core.Bands.Select(band =>
                band with
                {
                    Description = band.Describe(
                        band.Product == Product.Estimate
                            ? Components.Describe(Core.Model)
                            : $"({Components.Describe(Core.Model)})"
                    ),
                }
            ),
        ];

    internal override void Check()
    {
        base.Check();
        var obstacle =
            Core.Transform != Transform.None ? $"{Setting.Transform}"
            : Core.Covariables.Count > 0 ? $"{Setting.Covariable}"
            : Core.Strata is not null ? $"{Setting.Strata}"
            : Core.NonNegativeWeights ? $"{Setting.NonNegativeWeights}"
            : null;
        InputException.Unless(
            obstacle is null,
            $"{Components.Option} splits a field into parts that add up under one model, and with {obstacle} they do "
                + "not. Leave one of the two out."
        );
        Components.Check(Core.Model);
    }

    internal override Interpolator Settle(Samples samples, Workers workers, FitReport report)
    {
        var settled = Core.Settle(samples, workers, report);
        Components.Check(settled.Model);
        var mapped = Components.Within(settled.Model);
        if (!Components.HasMean && (settled.Block is null ? mapped : new(mapped.Structures)).IsZero)
        {
            report.Warnings.Add(
                "What is mapped has no variance in this model and on this support, so it is 0 everywhere."
            );
        }
        else if (!Components.HasMean && mapped.Structures.Count == 0)
        {
            report.Warnings.Add("The nugget's estimate is 0 everywhere but exactly on a sample.");
        }

        return this with
        {
            Template = settled,
            Window = settled.Window,
        };
    }

    /// <summary>A part is never measured, so validation is that of the whole field.</summary>
    internal override Func<IEstimator> Bind(Surface surface)
    {
        InputException.Unless(
            surface.Kind != TargetKind.Area,
            $"{Components.Option} is for points and blocks, not polygons. Give points with {Setting.Block} and "
                + $"{Setting.CellSize}."
        );
        var kriging = surface.LeavesOut ? Core : Core with { Components = Components };
        return new Surface(surface.Samples, kriging, surface.Kind).NewEstimator;
    }
}
