namespace GeoInterp.Reports;

/// <summary>The plots and tables on one topic, and why any are missing.</summary>
internal sealed class Section(string title, CancellationToken cancellation)
{
    private const int MostOfOneKind = 12;

    public string Title => title;

    public List<Plot> Plots { get; } = [];

    public List<SummaryTable> Tables { get; } = [];

    public List<string> Omissions { get; } = [];

    public bool Add(string what, Func<Plot> draw) => Add(what, () => [draw()]);

    /// <summary>Draws the first few plots of a kind, and notes how many there are if some are left out.</summary>
    public Section AddSome(string kind, IEnumerable<PendingPlot> plots)
    {
        var all = plots.ToArray();
        foreach (var (what, draw) in all.Take(MostOfOneKind))
        {
            Add(what, draw);
        }

        if (all.Length > MostOfOneKind)
        {
            Omissions.Add($"Only the first {MostOfOneKind} of {Text.Count(all.Length)} {kind} are drawn.");
        }

        return this;
    }

    /// <summary>Draws plots, or notes why not and returns false. A plot that fails does not fail the run.</summary>
    public bool Add(string what, Func<IEnumerable<Plot>> draw)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            Plots.AddRange(draw());
            return true;
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            var prefix = failure is InputException ? "" : "Drawing failed: ";
            Omissions.Add($"No {what}. {prefix}{Diagnostic.Of(failure)}");
            return false;
        }
    }
}
