namespace GeoInterp.Algorithms;

/// <summary>Refuses methods and models that do not suit a height or a time, or the lack of one.</summary>
internal static class ThirdAxisRules
{
    public static void Check(Interpolator method, Space space)
    {
        InputException.Unless(
            !space.HasHeight || method is not (Triangulated or MinimumCurvature),
            $"linear, natural and minimum-curvature work in two dimensions. With {Setting.Z}, use kriging, idw or rbf."
        );
        InputException.Unless(
            !space.HasThird || method is not Kriging { Block: not null, Transform: not Transform.None },
            $"With {Setting.Z} or {Setting.Time}, a block cannot be transformed. Leave out {Setting.Block} or "
                + $"{Setting.Transform}."
        );
        if (space.Third != ThirdAxis.Time)
        {
            return;
        }

        InputException.Unless(
            method is { Core: not null } and not DisjunctiveKriging,
            $"This method would take time for a distance. With {Setting.Time} use kriging, other than disjunctive; or "
                + $"choose one time with {Setting.Where}."
        );
        InputException.Unless(
            method.Core?.Components is null,
            $"With {Setting.Time} there is no {Setting.Component} or {Setting.Filter}: a product of space and time has "
                + "no separate parts."
        );
        InputException.Unless(
            method.Core is { Block: null, Covariables.Count: 0 },
            $"With {Setting.Time} there are no blocks and no covariables. One that is known everywhere can be a "
                + $"{Setting.Drift}."
        );
    }

    public static void Check(VariogramModel model, Space space)
    {
        InputException.Unless(
            !model.HasHeight || space.HasHeight,
            "The model has a vertical_ratio, dip or plunge, and the samples have no height. Name its field with "
                + $"{Setting.Z}."
        );
        InputException.Unless(
            !model.HasTime || space.Third == ThirdAxis.Time,
            $"The model is one of space and time, and the samples have no time. Name its field with {Setting.Time}."
        );
        InputException.Unless(
            space.Third != ThirdAxis.Time || model.HasTime || model.Structures.Count == 0,
            $"The model says nothing of time, and time is no distance. Give {Setting.Model} auto, separable, "
                + "product-sum or sum-metric, or terms as in space(nugget + spherical) * time(exponential)."
        );
        InputException.Unless(
            !model.Structures.Any(term =>
                term.Family == Family.Circular && (space.HasHeight || term.Speed is not null)
            ),
            "The circular model is valid in two dimensions only. Use spherical."
        );
    }
}
