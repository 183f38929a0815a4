namespace GeoInterp.Algorithms.Tests.SamplingDesign;

/// <summary>Surveys of a square of side 100.</summary>
internal static class Surveys
{
    public const string Spherical = "nugget(1) + spherical(psill=9, range=45)";

    public static Survey Of(Kriging kriging, int existing, int side = 24)
    {
        var cells = Lattice(kriging, side, 0.5);
        var isEdge = cells.X.Zip(cells.Y, (x, y) => Math.Max(Math.Abs(x - 50), Math.Abs(y - 50)) > 50 - (100.0 / side));
        var area = new StudyArea(cells, [.. Enumerable.Repeat(1.0, cells.Count)], [.. isEdge]);
        return new(
            Space.Plane,
            kriging.Linear,
            area,
            Scattered(kriging, existing, new Random(7)).Distinct(Space.Plane)
        );
    }

    public static Places Scattered(Kriging kriging, int count, Random random) =>
        Places.At(
            Synthetic.Uniform(random, count),
            Synthetic.Uniform(random, count),
            kriging.Linear,
            SecondaryData.None,
            kriging.Model.Error
        );

    /// <summary>A place in each cell, at a share of its side.</summary>
    public static Places Lattice(Kriging kriging, int side, double share)
    {
        var cells = Enumerable.Range(0, side * side).ToArray();
        return Places.At(
            Array.ConvertAll(cells, cell => ((cell % side) + share) * 100 / side),
            Array.ConvertAll(cells, cell => ((cell / side) + share) * 100 / side),
            kriging.Linear,
            SecondaryData.None,
            kriging.Model.Error
        );
    }

    public static int[] Search(this Survey survey, Places candidates, int count, Criterion criterion, int threads = 1)
    {
        var workers = new Workers(threads);
        return SiteSearch.Run(new(survey, candidates, survey.Variances(workers), workers), count, criterion, workers);
    }

    public static double Score(this Survey survey, Places added, Criterion criterion)
    {
        var spread = survey.Area.Summarise(survey.With(added).Variances(new(1)));
        return criterion == Criterion.Mean ? spread.Mean : spread.Max;
    }
}
