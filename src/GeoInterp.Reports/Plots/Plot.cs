namespace GeoInterp.Reports;

/// <summary>A drawn plot and a sentence on how to read it. <paramref name="Name"/> is its file's, less .svg.</summary>
internal sealed record Plot(string Name, string Caption, string Svg)
{
    public Plot(string name, string caption, Chart chart)
        : this(name, caption, chart.ToSvg()) { }

    /// <summary>Small plots share a row with two others.</summary>
    public bool IsSmall { get; init; }
}
