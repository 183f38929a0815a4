namespace GeoInterp.Algorithms;

/// <summary>Refuses the settings of a kriging that the mathematics does not let combine, and says why.</summary>
internal static class KrigingRules
{
    private static string UseNormalScores => $"Use {Setting.Transform} normal-score, which does the same job";

    /// <summary>Refuses what is wrong whatever the samples.</summary>
    public static void Check(Kriging kriging)
    {
        if (kriging.Indicators is { } indicators)
        {
            indicators.Check();
            for (var one = 0; one < Math.Max(1, indicators.Models.Count); one++)
            {
                Check(kriging.OfIndicator(one));
            }

            return;
        }

        if (kriging.IsDisjunctive)
        {
            CheckDisjunctive(kriging);
        }

        InputException.Unless(Enum.IsDefined(kriging.Transform), "The transform is not one of those known.");
        kriging.Block?.Check();
        kriging.Fitting.Lags.Check();
        kriging.Outputs.Check();
        var linear = kriging.Linear;
        InputException.Unless(
            kriging.Mean is null || double.IsFinite(kriging.Mean.Value),
            $"{Setting.Mean} must be a finite number."
        );
        InputException.Unless(
            kriging.Trend is >= 0 and <= Kriging.MaxTrend,
            $"For kriging, {Setting.Trend} must be from 0 to {Kriging.MaxTrend}, or none. 1 or 2 is usual."
        );
        InputException.Unless(
            !linear.IsSimple || !linear.HasDrift,
            $"Simple kriging is given its mean, and a trend or a drift would estimate it. Leave out {Setting.Mean}, or "
                + $"give the whole mean as a raster with {Setting.Mean}."
        );
        InputException.Unless(
            !kriging.NonNegativeWeights || !linear.HasDrift,
            "Weights that follow a trend or a drift must be free to go negative, and clipping them would bias the map. "
                + $"Leave out {Setting.NonNegativeWeights}; {Setting.Transform} log keeps estimates positive."
        );
        InputException.Unless(
            !kriging.NonNegativeWeights || kriging.SecondaryVariables.Count == 0,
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
        foreach (var covariable in kriging.SecondaryVariables)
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
            !kriging.Transformation.IsByStratum || kriging.Strata?.Blend == 0,
            "Each stratum has its own normal scores or ranks, so they have no common scale to blend on. Leave out "
                + $"{Setting.Blend}, or use {Setting.Transform} log or box-cox."
        );
        InputException.Unless(kriging.Strata is null or { Blend: >= 0 }, $"{Setting.Blend} must be 0 or more.");
        foreach (var model in kriging.Models.All)
        {
            linear.CheckSill(model);
            CheckVariables(model, 1 + kriging.SecondaryVariables.Count);
        }

        if (kriging.Components is { } components)
        {
            CheckFactorial(kriging, components);
        }
    }

    /// <summary>Refuses what does not suit these samples.</summary>
    public static void Check(Kriging kriging, Samples samples)
    {
        CheckThirdAxis(kriging, samples.Space);
        InputException.Unless(
            samples.Errors is null || kriging.Indicators is null,
            "An error of the values says nothing simple about an indicator of them. Leave out "
                + $"{Setting.ErrorVariance}, or give {Setting.Threshold} to {Setting.Method} ordinary, which allows "
                + "for it."
        );
        if (kriging.IsDisjunctive)
        {
            InputException.Unless(
                samples.Errors is null,
                $"Disjunctive kriging takes no {Setting.ErrorVariance}. {UseNormalScores} with it."
            );
            InputException.Unless(
                !samples.IsConstant,
                $"The values are constant, so they have no normal scores. Check {Setting.Value}."
            );
            InputException.Unless(
                samples.Count >= 15 || !kriging.Model.IsAuto,
                $"{Text.Count(samples.Count, "sample")} cannot show a histogram and a model. Use {Setting.Method} "
                    + "ordinary."
            );
        }

        InputException.Unless(
            samples.Errors is null || !kriging.HasErrorTerm,
            $"The measurement error is given twice: by the model's error term, and by {Setting.ErrorVariance}. Leave "
                + "one out."
        );
        if (kriging is { Window: { MaxNeighbours: { } most, Radius: null }, Strata: null })
        {
            var others = kriging.SecondaryVariables.Sum(one =>
                (long)Math.Min(one.MaxNeighbours ?? most, one.SamplesBeside(samples)?.Count ?? 0)
            );
            SystemSize.Check((int)Math.Min(int.MaxValue, Math.Min(most, samples.Count) + others));
        }
    }

    public static void CheckOverPolygons(Kriging kriging)
    {
        InputException.Unless(
            kriging.Components is null,
            $"{kriging.Components?.Setting} is for points and blocks, not polygons. Give points with {Setting.Block} "
                + $"and {Setting.CellSize}."
        );
        if (kriging.IsDisjunctive)
        {
            CheckDisjunctiveMean(kriging);
        }
    }

    private static void CheckThirdAxis(Kriging kriging, Space space)
    {
        InputException.Unless(
            !space.HasThird || kriging is not { Block: not null, Transform: not Transform.None },
            $"With {Setting.Z} or {Setting.Time}, a block cannot be transformed. Leave out {Setting.Block} or "
                + $"{Setting.Transform}."
        );
        if (space.Third == ThirdAxis.Time)
        {
            InputException.Unless(
                kriging.Components is null,
                $"With {Setting.Time} there is no {Setting.Component} or {Setting.Filter}: a product of space and time "
                    + "has no separate parts."
            );
            InputException.Unless(
                kriging is { Block: null, SecondaryVariables.Count: 0 },
                $"With {Setting.Time} there are no blocks and no covariables. One that is known everywhere can be a "
                    + $"{Setting.Drift}."
            );
        }
    }

    private static void CheckDisjunctive(Kriging kriging)
    {
        InputException.Unless(
            kriging is { Linear: { HasDrift: false, IsSimple: false }, Strata: null, Transform: Transform.None },
            "Disjunctive kriging assumes one histogram for the whole area, and makes its own transform, so it takes no "
                + $"{Setting.Trend}, {Setting.Drift}, {Setting.Strata}, {Setting.Mean} or {Setting.Transform}. "
                + $"{UseNormalScores} with them."
        );
        InputException.Unless(
            kriging is { SecondaryVariables.Count: 0, Model.HasError: false, NonNegativeWeights: false },
            "Disjunctive kriging needs the polynomials of exact scores of one variable, freely weighted, so it takes "
                + $"no {Setting.Covariable}, error or {Setting.NonNegativeWeights}. {UseNormalScores} with them."
        );
        InputException.Unless(
            kriging.Model.HasSill,
            $"Disjunctive kriging needs a model with a sill, and '{kriging.Model}' has none."
        );
        if (kriging.Block is not null)
        {
            CheckDisjunctiveMean(kriging);
        }
    }

    private static void CheckDisjunctiveMean(Kriging kriging) =>
        InputException.Unless(
            !kriging.Outputs.NeedDistribution,
            "Disjunctive kriging gives the mean and variance of a block or a polygon, but the distribution of points "
                + $"alone. {UseNormalScores} for an area."
        );

    private static void CheckFactorial(Kriging kriging, Components components)
    {
        var obstacle = kriging switch
        {
            { Transform: not Transform.None } => Setting.Transform,
            { SecondaryVariables.Count: > 0 } => Setting.Covariable,
            { Strata: not null } => Setting.Strata,
            { NonNegativeWeights: true } => Setting.NonNegativeWeights,
            _ => null,
        };
        InputException.Unless(
            obstacle is null,
            $"{components.Setting} splits a field into parts that add up under one model, and with {obstacle} they do "
                + "not. Leave one of the two out."
        );
        components.Check(kriging.Model);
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
