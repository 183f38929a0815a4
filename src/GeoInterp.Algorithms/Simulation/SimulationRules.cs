namespace GeoInterp.Algorithms;

/// <summary>Refuses the simulations that the mathematics does not allow, and says why.</summary>
internal static class SimulationRules
{
    public const int MaxCount = 1_000_000;

    /// <summary>Checks a simulation, before its model is fitted or after.</summary>
    public static void Check(Simulation simulation, bool hasSamples)
    {
        var kriging = simulation.Method;
        var indicators = kriging.Indicators;
        VariogramModel[] models = indicators is { Models.Count: > 0 }
            ? [.. indicators.Models.Select(set => set.Model)]
            : [kriging.Model];
        var isConditional = hasSamples && !simulation.IsUnconditional;
        var needsSill =
            !isConditional ? "Unconditional simulation"
            : indicators is not null ? "Indicator simulation"
            : kriging.Linear.IsSimple ? $"Simulation around a known {Setting.Mean}"
            : kriging.Window.Radius is not null ? $"Simulation within a {Setting.Radius}"
            : null;
        var endless = Array.Find(models, model => !model.HasSill);
        InputException.Unless(
            needsSill is null || endless is null,
            $"{needsSill} needs a model with a sill, and '{endless}' has none. Give a {Setting.Model} with a range, "
                + "such as exponential."
        );
        InputException.Unless(
            isConditional || kriging.Linear.IsSimple,
            $"Unconditional simulation needs the field's mean. Give {Setting.Mean}, as a number or a raster."
                + (indicators is null ? "" : $" For one {Setting.Threshold}, it is the share of the field above it.")
        );
        InputException.Unless(
            hasSamples || Array.TrueForAll(models, model => model.IsComplete),
            $"With no INPUT there is nothing to fit. Give a whole {Setting.Model}, such as 'nugget(0.1) + "
                + "spherical(psill=0.9, range=500)'."
        );
        var hasFixedTransform =
            kriging.Transformation is { UsesHistogram: false } and not { Kind: Transform.BoxCox, Lambda: null };
        InputException.Unless(
            hasSamples || (hasFixedTransform && indicators?.Categories is null),
            $"Normal scores, categories and a fitted {Setting.Lambda} come from samples. Give an INPUT; "
                + $"{Setting.Unconditional} then leaves its values unhonoured."
        );
        InputException.Unless(
            indicators is null
                || !kriging.Linear.IsSimple
                || (indicators.Thresholds.Count == 1 && kriging.Mean is null or (> 0 and < 1)),
            $"For indicators, {Setting.Mean} is the share of the field above a single {Setting.Threshold}, between 0 "
                + "and 1."
        );
        InputException.Unless(
            kriging.Transform != Transform.Rank,
            $"Ranks are not normal, so they cannot be simulated. Use {Setting.Transform} normal-score."
        );
        InputException.Unless(
            hasSamples || kriging.Window.MaxGap is null,
            $"{Setting.MaxGap} is a distance from the samples, and there is no INPUT. Use {Setting.Mask}."
        );
        InputException.Unless(
            simulation.Count is >= 1 and <= MaxCount,
            $"{Setting.Realisations} must be from 1 to {Text.Count(MaxCount)}."
        );
        InputException.Unless(
            simulation.Count > 1 || simulation.SummaryBands.Count == 0,
            $"A summary needs several realisations. Give {Setting.Realisations} 100, or more."
        );
        simulation.Outputs.Check();
        simulation.Method.Check();
    }

    /// <summary>Refuses a window that would take hours, as each node has a system of its own.</summary>
    public static void CheckWork(Window window, long samples, long nodes)
    {
        const double MostWork = 2e13;
        var size = Math.Min(window.MaxNeighbours ?? 0, samples + nodes);
        InputException.Unless(
            size <= 256 || Math.Pow(size, 3) * nodes <= MostWork,
            $"Each of {Text.Count(nodes, "place")} would solve a system of up to {Text.Count(size)} neighbours, which "
                + $"takes far too long. Give {Setting.MaxNeighbours} 64, which simulates almost alike."
        );
    }

    public static IEnumerable<string> Warnings(Simulation simulation)
    {
        var kriging = simulation.Method;
        if (kriging.Window.Radius < kriging.Model.Range)
        {
            yield return $"{Setting.Radius} is shorter than the model's range, so the realisations lack its longer "
                + "correlations. Leave it out.";
        }

        if (kriging.Window.MaxNeighbours < 8)
        {
            yield return "With fewer than 8 neighbours, the realisations do not follow the model. Raise "
                + $"{Setting.MaxNeighbours}.";
        }

        var tails = simulation.Outputs.Shares().Select(share => Math.Min(share, 1 - share));
        var tail = tails.DefaultIfEmpty(double.PositiveInfinity).Min();
        if (tail * simulation.Count < 2)
        {
            yield return $"{Text.Count(simulation.Count, "realisation")} are too few to show a tail of "
                + $"{Text.Percent(tail)}, which comes out too near the middle. "
                + $"Give {Setting.Realisations} {Text.Exact(RoundNumbers.AtLeast(10 / tail))}.";
        }
    }
}
