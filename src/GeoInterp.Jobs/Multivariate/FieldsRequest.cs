using GeoInterp.Algorithms;

namespace GeoInterp.Jobs;

/// <summary>
/// One run for several fields. The requests differ in their field and their model alone, and share their outputs.
/// With factors, the models are those of the factors in turn.
/// </summary>
internal sealed record FieldsRequest<TRequest>(IReadOnlyList<TRequest> Each, IReadOnlyList<string> Names)
{
    public FactorSettings? Factors { get; init; }

    /// <summary>Also writes the kriged factors themselves.</summary>
    public bool WritesFactors { get; init; }
}

/// <summary>The result of each field or, with factors, of each factor that is kept.</summary>
internal sealed record FieldsResult<TResult>(IReadOnlyList<TResult> Each, FactorResult? Factors = null);

internal sealed record FactorResult(FactorModel Model, IReadOnlyList<RestoredField> Fields);

/// <summary>A field that was brought back from its factors. <paramref name="Method"/> holds its transform.</summary>
internal sealed record RestoredField(LoadedSamples Input, Algorithms.Kriging Method)
{
    public ValidationResult? Validation { get; init; }

    public EstimateAccount? Account { get; init; }

    public GridPreview? Preview { get; init; }

    public IReadOnlyList<Band> Bands => Method.Bands;
}
