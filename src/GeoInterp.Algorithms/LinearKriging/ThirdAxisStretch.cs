namespace GeoInterp.Algorithms;

/// <summary>Chooses what a height or a time counts for in a search, so that one site cannot fill a window.</summary>
internal static class ThirdAxisStretch
{
    /// <summary>
    /// The least share of <see cref="Sites.Balance"/>, with which a window of 24 holds three or four sites.
    /// </summary>
    private const double LeastShare = 1.0 / 3;

    /// <summary>
    /// The window of a kriging. One that was given its size keeps to plain distance unless holes would crowd it.
    /// </summary>
    public static Window For(VariogramModel model, Samples samples, Window window, bool isGiven)
    {
        var isPlain = samples.Space.HasHeight && isGiven && (window.Radius is not null || !IsCrowded(samples, window));
        return samples.Z is null || isPlain || window is { MaxNeighbours: Window.All, Radius: null, MaxGap: null }
            ? window
            : With(
                window,
                samples,
                Math.Max(StretchOf(model, samples), window.Sectors is null ? LeastShare * Sites.Balance(samples) : 0)
            );
    }

    /// <summary>A window that follows the model alone.</summary>
    public static Window Following(VariogramModel model, Samples samples, Window window) =>
        samples.Z is null ? window : With(window, samples, StretchOf(model, samples));

    /// <summary>
    /// The window of a method that has no model. It keeps to plain distance unless holes would crowd it.
    /// </summary>
    public static Window ForDistances(Window window, Samples samples) =>
        samples.Space.HasHeight && window.Radius is null && IsCrowded(samples, window.OrNearest(12))
            ? With(window, samples, Sites.Balance(samples))
            : window;

    public static IEnumerable<string> Warnings(Window window, Samples samples) =>
        samples.Space.HasHeight && IsCrowded(samples, window)
            ?
            [
                "In most places one or two holes fill the window, so the map will have steps between the holes. Give "
                    + $"{Setting.Sectors} 8, or {Setting.SearchVertical} {Text.Short(1 / Sites.Balance(samples), 1)}.",
            ]
            : [];

    private static Window With(Window window, Samples samples, double stretch) =>
        samples.Space.Third == ThirdAxis.Time
            ? window with
            {
                Speed = window.Speed ?? Text.Round(stretch, 2),
            }
            : window with
            {
                Vertical = window.Vertical ?? Text.Round(Math.Clamp(1 / stretch, 1e-9, 1e9), 2),
            };

    private static bool IsCrowded(Samples samples, Window window)
    {
        const int Places = 51;
        if (window is not { Sectors: null, MaxNeighbours: > 4 and var size } || size >= samples.Count)
        {
            return false;
        }

        var sites = samples.SiteNumbers;
        var stretched = samples.Stretched(window.ThirdStretch);
        var probes = Probes.Between(stretched, Places);
        var slots = new (double, int)[size];
        return sites.Max() > 2 && Enumerable.Range(0, Places).Count(probe => SitesAround(probe) <= 2) > Places / 2;

        int SitesAround(int probe) =>
            stretched
                .Nearest(probes.X[probe], probes.Y[probe], slots, probes.ZOf(probe))
                .ToArray()
                .DistinctBy(near => sites[near.Index])
                .Count();
    }

    /// <summary>
    /// The distance across over the lag along the third axis at which the variogram has risen as much.
    /// </summary>
    private static double StretchOf(VariogramModel model, Samples samples)
    {
        model = model.Between(0, 0);
        model = new(model.Terms.Where(term => term.Family != Family.Spike && !term.IsNugget && !term.IsError));
        var across = LogSpaced(2 * Spacing.Even(samples));
        var along = LogSpaced(samples.ThirdSpan);
        var level = model.MeanGamma(across, null);
        var rise = model.Gamma(new double[along.Length], 0, along);
        var half = Math.Min(level[^1], rise[^1]) / 2;
        return half > 1e-9 * Math.Max(level[^1], rise[^1])
            ? across[Array.FindIndex(level, gamma => gamma >= half)]
                / along[Array.FindIndex(rise, gamma => gamma >= half)]
            : Sites.Balance(samples);

        static double[] LogSpaced(double top) =>
            [.. Enumerable.Range(-400, 401).Select(step => top * Math.Exp(step / 30.0))];
    }
}
