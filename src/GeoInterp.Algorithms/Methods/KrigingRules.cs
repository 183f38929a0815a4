namespace GeoInterp.Algorithms;

/// <summary>Refuses the settings of a kriging that the mathematics does not let combine, and says why.</summary>
internal static class KrigingRules
{
    public static void Check(Kriging kriging)
    {
        InputException.Unless(
            kriging.Mean is null || double.IsFinite(kriging.Mean.Value),
            $"{Setting.Mean} must be a finite number."
        );
        InputException.Unless(
            kriging.Trend is >= 0 and <= Kriging.MaxTrend,
            $"For kriging, {Setting.Trend} must be from 0 to {Kriging.MaxTrend}, or none. 1 or 2 is usual."
        );
        InputException.Unless(
            !kriging.IsSimple || !kriging.HasDrift,
            $"Simple kriging is given its mean, and a trend or a drift would estimate it. Leave out {Setting.Mean}, or "
                + $"give the whole mean as a raster with {Setting.Mean}."
        );
        InputException.Unless(
            !kriging.NonNegativeWeights || !kriging.HasDrift,
            "Weights that follow a trend or a drift must be free to go negative, and clipping them would bias the map. "
                + $"Leave out {Setting.NonNegativeWeights}; {Setting.Transform} log keeps estimates positive."
        );
        InputException.Unless(
            !kriging.NonNegativeWeights || kriging.Covariables.Count == 0,
            $"A covariable helps only through weights of both signs. Leave out {Setting.NonNegativeWeights}; "
                + $"{Setting.Transform} log keeps estimates positive."
        );
        InputException.Unless(
            kriging.Lambda is null or (>= 0 and <= 2),
            $"{Setting.Lambda} must be from 0 to 2. Below 0 the mean in the data's units is infinite; "
                + $"{Setting.Transform} normal-score suits such skewed values."
        );
        InputException.Unless(
            kriging.Decluster is null or >= 0,
            $"{Setting.Decluster} takes a cell size above 0, or none."
        );
        foreach (var covariable in kriging.Covariables)
        {
            InputException.Unless(
                covariable.MaxNeighbours is null or > 0,
                $"{Setting.CovariableNeighbours} must be at least 1, or all."
            );
            InputException.Unless(
                covariable.MaxNeighbours is null or Window.All
                    || covariable.MaxNeighbours % (kriging.Window.Sectors ?? 1) == 0,
                $"With {Setting.Sectors} {kriging.Window.Sectors}, {Setting.CovariableNeighbours} must be a multiple "
                    + "of it."
            );
        }

        InputException.Unless(
            !LocalAnamorphosis.AreByStratum(kriging) || kriging.Strata!.Blend == 0,
            "Each stratum has its own normal scores or ranks, so they have no common scale to blend on. Leave out "
                + $"{Setting.Blend}, or use {Setting.Transform} log or box-cox."
        );
        kriging.Strata?.Check();
        foreach (var model in kriging.AllModels)
        {
            kriging.CheckSill(model);
            CheckVariables(model, 1 + kriging.Covariables.Count);
        }
    }

    public static void Check(Kriging kriging, Samples samples)
    {
        InputException.Unless(
            samples.Errors is null || !kriging.HasErrorTerm,
            $"The measurement error is given twice: by the model's error term, and by {Setting.ErrorVariance}. Leave "
                + "one out."
        );
        if (kriging.Window.IsSized && kriging.Window.Radius is null && kriging.Strata is null)
        {
            SystemSize.Check(
                (int)
                    Math.Min(
                        int.MaxValue,
                        Math.Min(kriging.Window.MaxNeighbours!.Value, samples.Count)
                            + kriging.Covariables.Sum(one =>
                                (long)
                                    Math.Min(
                                        one.WindowFrom(kriging.Window).MaxNeighbours!.Value,
                                        one.SamplesBeside(samples)?.Count ?? 0
                                    )
                            )
                    )
            );
        }
    }

    private static void CheckVariables(VariogramModel model, int variables) =>
        InputException.Unless(
            model.Variables == variables || model.Terms.All(term => term.IsError || double.IsNaN(term.Coefficient)),
            variables == 1
                ? $"The model is for {model.Variables} variables, and there is no {Setting.Covariable}. Give one, or a "
                    + "model of one variable."
                : $"The model is for {Text.Count(model.Variables, "variable")}, and with the covariables there are "
                    + $"{variables}. Give each term the {variables * (variables + 1) / 2} direct and cross "
                    + "coefficients of a lower triangle, row by row, as nugget([0.05, 0.04, 0.06]) does for two; or "
                    + "leave them out to have them fitted."
        );
}
