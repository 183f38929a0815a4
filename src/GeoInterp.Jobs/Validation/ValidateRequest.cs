namespace GeoInterp.Jobs;

/// <summary>With neither folds nor a test set, each sample is left out in turn.</summary>
internal sealed record ValidateRequest(InputRequest Input, IReadOnlyList<Interpolator> Methods) : IFieldRequest
{
    /// <summary>The number of folds, where there are any.</summary>
    public int FoldCount => Folds ?? 10;

    /// <summary>Leaves out a method that the samples do not suit, in place of refusing the run.</summary>
    public bool SkipsUnsuitable { get; init; }

    public int? Folds { get; init; }

    /// <summary>The side of the squares that go to a fold whole.</summary>
    public double? FoldSize { get; init; }

    /// <summary>Whether the samples of a borehole or a station are left out together.</summary>
    public bool BySite { get; init; }

    public int Seed { get; init; } = Seeded.DefaultSeed;

    /// <summary>Other measurements of the same field.</summary>
    public SourceRequest? TestSet { get; init; }

    /// <summary>Where to write the best method's residuals.</summary>
    public TableDestination? Output { get; init; }
}

internal sealed record RankedMethod(Surface Surface, ValidationResult Validation, Scores Scores);

/// <summary><paramref name="Ranking"/> is by root mean squared error, best first.</summary>
internal sealed record ValidateResult(LoadedSamples Input, string Scheme, IReadOnlyList<RankedMethod> Ranking)
{
    public LoadedSamples? Test { get; init; }
}
