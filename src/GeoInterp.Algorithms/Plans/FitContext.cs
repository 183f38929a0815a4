namespace GeoInterp.Algorithms;

/// <summary>What a fit has beside its samples.</summary>
/// <param name="Workers">Its threads.</param>
/// <param name="Report">Takes what it learns.</param>
/// <param name="ExpectedTargets">How many estimates will be asked for, which limits the window it can afford.</param>
internal sealed record FitContext(Workers Workers, FitReport Report, long ExpectedTargets = FitContext.UsualTargets)
{
    /// <summary>A map of 500 by 500 cells. No window is chosen for fewer targets than this.</summary>
    public const long UsualTargets = 250_000;

    /// <summary>The same with a new report, for a part such as a stratum.</summary>
    public FitContext ForPart() => this with { Report = new() };
}
