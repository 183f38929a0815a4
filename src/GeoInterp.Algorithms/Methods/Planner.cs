using System.Diagnostics;

namespace GeoInterp.Algorithms;

/// <summary>Lowers a specification to its plan. This is the one place that knows the order of the steps.</summary>
internal static class Planner
{
    /// <summary>The plan for points and blocks or, with <paramref name="overPolygons"/>, for polygons.</summary>
    public static Step Lower(Interpolator method, bool overPolygons = false)
    {
        var kriging = method as Kriging;
        var plan = kriging is null ? Deterministic(method) : OfKriging(kriging, overPolygons);
        if (kriging is null && overPolygons)
        {
            plan = new AreaStep(null, [], plan);
        }

        return method.Bounds is { } bounds ? new BoundsStep(bounds, kriging?.Outputs.Thresholds ?? [], plan) : plan;
    }

    private static Step Deterministic(Interpolator method) =>
        method switch
        {
            InverseDistance idw => new WeightedMeanStep(method.Window, idw.Power),
            MovingAverage => new WeightedMeanStep(method.Window, Power: 0),
            NearestNeighbour => new WeightedMeanStep(method.Window with { MaxNeighbours = 1 }, Power: 2),
            Triangulated mesh => new TriangulationStep(method.Window, mesh.Natural, mesh.NearestOutside),
            RadialBasis rbf => new RadialBasisStep(
                method.Window,
                rbf.Kernel,
                rbf.KernelScale,
                rbf.Degree,
                rbf.Normalised,
                rbf.Smoothing
            ),
            MinimumCurvature plate => new MinimumCurvatureStep(method.Window, plate.Tension),
            TrendSurface trend => new TrendSurfaceStep(method.Window, trend.Trend),
            _ => throw new UnreachableException($"{method.GetType().Name} has no plan."),
        };

    private static Step OfKriging(Kriging kriging, bool overPolygons)
    {
        if (kriging.Indicators is { } classes)
        {
            var parts = Enumerable.Range(0, Math.Max(1, classes.Count)).Select(kriging.OfIndicator).ToArray();
            return new IndicatorStep(
                classes with
                {
                    Models = Array.ConvertAll(parts, part => part.Models),
                },
                Array.ConvertAll(parts, part => OfKriging(part, overPolygons))
            );
        }

        if (overPolygons)
        {
            KrigingRules.CheckOverPolygons(kriging);
        }

        if (kriging.IsDisjunctive)
        {
            var scores = new LinearKrigingStep(kriging.Linear with { Mean = 0, NeedsLagrangeTerm = true })
            {
                Fitting = kriging.Fitting with { OfTransformed = true, HasUnitSill = true },
            };
            return new DisjunctiveKrigingStep(kriging.Transformation, kriging.Outputs, scores, overPolygons);
        }

        // From the inside out. Strata lie inside a transform, so that they blend on the normal scale.
        var isTransformed = kriging.Transform != Transform.None;
        var averagesPoints = overPolygons || (isTransformed && kriging.Block is not null);
        var leaf = new LinearKrigingStep(kriging.Linear with { Block = averagesPoints ? null : kriging.Block })
        {
            Fitting = kriging.Fitting with { OfTransformed = isTransformed },
        };
        Step plan = kriging.Strata is { } strata ? new StrataStep(strata.Blend, strata.Models, leaf) : leaf;
        if (isTransformed || kriging.Outputs.Any)
        {
            plan = new TransformStep(kriging.Transformation, kriging.Outputs, plan);
        }

        if (averagesPoints)
        {
            plan = new AreaStep(overPolygons ? null : kriging.Block, [.. kriging.Models.All], plan);
        }

        if (kriging.Components is { } components)
        {
            plan = new FactorialKrigingStep(components, kriging.Model, plan);
        }

        return kriging.GivesLagrangeTerm ? new LagrangeTermStep(plan) : plan;
    }
}
