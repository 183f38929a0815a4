namespace GeoInterp.Algorithms;

internal enum FactorKind
{
    /// <summary>Principal components, by falling variance.</summary>
    Pca,

    /// <summary>Maximum autocorrelation factors, by falling autocorrelation.</summary>
    Maf,
}

/// <summary>How to turn several fields into uncorrelated factors.</summary>
internal sealed record FactorSettings(FactorKind Kind)
{
    /// <summary>The distance at which autocorrelation is measured. By default it follows from the spacing.</summary>
    public double? Lag { get; init; }

    /// <summary>How many of the first factors are kriged. By default all are.</summary>
    public int? Kept { get; init; }

    /// <summary>Such as PC1 or MAF2.</summary>
    public string Name(int factor) => (Kind == FactorKind.Pca ? "PC" : "MAF") + Text.Count(factor + 1);

    public void Check(int fields)
    {
        InputException.Unless(
            fields > 1,
            $"{Setting.Factors} needs two fields or more. Repeat {Setting.Value} for each."
        );
        InputException.Unless(Lag is null or > 0, $"{Setting.FactorLag} must be above 0.");
        InputException.Unless(
            Kept is null || (Kept >= 1 && Kept <= fields),
            $"{Setting.KeepFactors} must be from 1 to {fields}, the number of fields."
        );
    }
}
