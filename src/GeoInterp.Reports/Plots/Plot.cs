namespace GeoInterp.Reports;

/// <summary>A drawn plot and a sentence on how to read it. <paramref name="Name"/> is its file's, less .svg.</summary>
internal sealed record Plot(string Name, string Caption, string Svg)
{
    public Plot(string name, string caption, Chart chart)
        : this(name, caption, chart.ToSvg()) { }

    /// <summary>Whether it shares a row of the page with two others.</summary>
    public bool IsSmall { get; init; }
}

/// <summary>
/// A plot that is not drawn yet. If drawing fails, a note says that there is no <paramref name="What"/>.
/// </summary>
internal sealed record PendingPlot(string What, Func<Plot> Draw)
{
    public PendingPlot(string what, string name, string caption, Func<Chart> draw)
        : this(what, () => new(name, caption, draw())) { }
}
