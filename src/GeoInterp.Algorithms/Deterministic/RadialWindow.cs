namespace GeoInterp.Algorithms;

/// <summary>The window of the methods that solve for radial basis functions.</summary>
internal static class RadialWindow
{
    private const int FewSamples = 1000;

    /// <summary>Chooses a window, and checks that it and the samples can fix a polynomial of the degree.</summary>
    public static Window For(Samples samples, Window given, int degree)
    {
        var terms = Polynomial.TermCount(degree, samples.Space);
        if (degree > 0)
        {
            Polynomial.Fit(samples, degree);
        }

        InputException.Unless(
            (given.MaxNeighbours ?? Window.All) >= terms,
            $"A polynomial of degree {degree} needs {terms} neighbours. Raise {Setting.MaxNeighbours}, or lower "
                + $"{Setting.Trend}."
        );

        // Sectors keep a window from lying along one survey line, across which a spline would swing freely.
        var window =
            given.IsSized ? given
            : samples.Count <= FewSamples && given.Sectors is null ? given with { MaxNeighbours = Window.All }
            : (given with { Sectors = given.Sectors ?? 8 }).OrNearest(Math.Max(48, 8 * terms));
        SystemSize.Check(samples, window);
        return window.Radius is null ? window : window with { MinNeighbours = Math.Max(window.MinNeighbours, terms) };
    }
}
