namespace GeoInterp.Algorithms;

/// <summary>What became of a target. Of several parts' outcomes, the latest in this list stands for all.</summary>
internal enum Outcome : byte
{
    /// <summary>It has no coordinates, or was never asked for.</summary>
    Skipped,
    Estimated,

    /// <summary>Estimated without the terms of the drift that its window could not tell apart.</summary>
    FewerTerms,

    /// <summary>Estimated, with a small nugget added because its system was singular.</summary>
    Regularised,
    TooFewNeighbours,
    BeyondGap,
    OutsideHull,
    OutsideStrata,
    NoCovariate,

    /// <summary>Its spread on a transform's scale is too wide for a mean in the data's units.</summary>
    TooUncertain,
    Failed,
}

internal static class Outcomes
{
    public static bool HasEstimate(this Outcome outcome) => outcome is >= Outcome.Estimated and <= Outcome.Regularised;

    public static Outcome OrWorse(this Outcome outcome, Outcome other) => other > outcome ? other : outcome;
}
