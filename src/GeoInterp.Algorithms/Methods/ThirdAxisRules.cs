namespace GeoInterp.Algorithms;

/// <summary>Refuses methods and models that do not suit a height or a time, or the lack of one.</summary>
internal static class ThirdAxisRules
{
    public static void Check(Interpolator method, Space space)
    {
        InputException.Unless(
            !space.HasHeight || method is not (Triangulated or MinimumCurvature),
            "linear, natural and minimum-curvature work in two dimensions. With --z, use kriging, idw or rbf."
        );
        InputException.Unless(
            !space.HasThird || method is not Kriging { Block: not null, Transform: not Transform.None },
            "With --z or --time, a block cannot be transformed. Leave out --block or --transform."
        );
        if (space.Third != ThirdAxis.Time)
        {
            return;
        }

        InputException.Unless(
            method is { Core: not null } and not DisjunctiveKriging,
            "This method would take time for a distance. With --time use kriging, other than disjunctive; or choose "
                + "one time with --where."
        );
        InputException.Unless(
            method.Core?.Components is null,
            "With --time there is no --component or --filter: a product of space and time has no separate parts."
        );
        InputException.Unless(
            method.Core is { Block: null, Covariables.Count: 0 },
            "With --time there are no blocks and no covariables. One that is known everywhere can be a --drift."
        );
    }

    public static void Check(VariogramModel model, Space space)
    {
        InputException.Unless(
            !model.HasHeight || space.HasHeight,
            "The model has a vertical_ratio, dip or plunge, and the samples have no height. Name its field with --z."
        );
        InputException.Unless(
            !model.HasTime || space.Third == ThirdAxis.Time,
            "The model is one of space and time, and the samples have no time. Name its field with --time."
        );
        InputException.Unless(
            space.Third != ThirdAxis.Time || model.HasTime || model.Structures.Count == 0,
            "The model says nothing of time, and time is no distance. Give --model auto, separable, product-sum or "
                + "sum-metric, or terms as in space(nugget + spherical) * time(exponential)."
        );
        InputException.Unless(
            !model.Structures.Any(term =>
                term.Family == Family.Circular && (space.HasHeight || term.Speed is not null)
            ),
            "The circular model is valid in two dimensions only. Use spherical."
        );
    }

    /// <summary>A model can be fitted only along an axis on which the samples differ.</summary>
    public static void CheckSpread(Samples samples)
    {
        var option = samples.Space.HasHeight ? "--z" : "--time";
        InputException.Unless(
            samples.Z is null || samples.ThirdSpan > 0,
            $"Every sample has the same {option}, so nothing can be learned along it. Leave it out, or give a whole "
                + "--model."
        );
        InputException.Unless(
            samples.Z is null || samples.Diameter > 0,
            $"The samples differ only in {option}. For one borehole or station use the series command, or give a whole "
                + "--model."
        );
    }
}
