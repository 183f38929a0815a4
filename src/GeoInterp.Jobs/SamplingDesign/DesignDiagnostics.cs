using GeoInterp.Algorithms;

namespace GeoInterp.Jobs;

/// <summary>Looks for designs that would mislead.</summary>
internal static class DesignDiagnostics
{
    public static IEnumerable<string> OfPlaces(Survey survey, params (string Name, Places? Places)[] lists)
    {
        var cells = survey.Area.Cells.AsSamples(survey.Space, survey.Kriging);
        return lists
            .Where(list => list.Places is { Count: > 0 } places && Placement.AreFarApart(cells, places.X, places.Y))
            .Select(list =>
                $"Every point of {list.Name} is far outside the area. Check the coordinates and the CRS of both."
            );
    }

    public static IEnumerable<string> OfModel(Survey survey, DesignRequest request)
    {
        var model = survey.Kriging.Model;
        var cells = survey.Area.Cells;
        var size = cells.AsSamples(survey.Space, survey.Kriging).Diameter;
        if (request.Proposal is not null && model.Range < size / Math.Sqrt(cells.Count))
        {
            yield return (
                model.Range == 0
                    ? "The model is a pure nugget"
                    : $"The model's range, {Text.Short(model.Range)}, is shorter than a cell"
            )
                + ", so a site tells next to nothing of the ground around it, and its place hardly matters."
                + (survey.Space.IsPlane ? "" : " With longitude and latitude, ranges are in metres.");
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
