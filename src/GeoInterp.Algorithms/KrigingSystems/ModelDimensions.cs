namespace GeoInterp.Algorithms;

/// <summary>Refuses a model that does not suit a height or a time, or the lack of one.</summary>
internal static class ModelDimensions
{
    public static void CheckSuits(this VariogramModel model, Space space)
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
