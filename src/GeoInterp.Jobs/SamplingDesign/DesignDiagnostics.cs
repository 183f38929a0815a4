namespace GeoInterp.Jobs;

/// <summary>Warns of designs that would mislead.</summary>
internal static class DesignDiagnostics
{
    public static void CheckPlaces(Samples cells, string source, Places? places, JobContext context)
    {
        if (places is { Count: > 0 } && Placement.AreFarApart(cells, places.X, places.Y))
        {
            context.Warn(
                $"Every point of {source} is far outside the area. Check the coordinates and the CRS of both."
            );
        }
    }

    public static void CheckRange(Survey survey, Samples cells, JobContext context)
    {
        var range = survey.Kriging.Model.Range;
        if (range < cells.Diameter / Math.Sqrt(survey.Area.Cells.Count))
        {
            var cause =
                range == 0
                    ? "The model is a pure nugget"
                    : $"The model's range, {Text.Short(range)}, is shorter than a cell";
            context.Warn(
                $"{cause}, so a site tells next to nothing of the ground around it, and its place hardly matters."
                    + (survey.Space.IsPlane ? "" : " With longitude and latitude, ranges are in metres.")
            );
        }
    }

    public static IEnumerable<string> OfEdge(DesignResult result)
    {
        var largest = Math.Sqrt(result.Stages[^1].Variance.Max);
        if (largest > 1.001 * result.Request.Spacing?.TargetError)
        {
            yield return "The target holds within the grid. At the area's edge, where sites lie on one side only, the "
                + $"standard error reaches {Text.Short(largest)}. To mend that, give these sites to {Setting.Planned}, "
                + $"and add some with {Setting.Sites} and {Setting.Criterion} max.";
        }
    }
}
