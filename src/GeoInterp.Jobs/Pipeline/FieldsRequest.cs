namespace GeoInterp.Jobs;

/// <summary>What a run asks of one field: where its samples are, and the methods to fit to them.</summary>
internal interface IFieldRequest
{
    InputRequest Input { get; }

    IReadOnlyList<Interpolator> Methods { get; }

    /// <summary>The method that decides whether the field can be turned into factors, and on which scale.</summary>
    Interpolator Subject => Methods[0];
}

/// <summary>
/// One run, for one field or several. The requests differ in their field and their model alone, and share their
/// outputs. With factors, the models are those of the factors in turn.
/// </summary>
internal sealed record FieldsRequest<TRequest>(IReadOnlyList<TRequest> Each, IReadOnlyList<string> Names)
{
    /// <summary>A run of one field.</summary>
    public FieldsRequest(TRequest only)
        : this([only], [""]) { }

    public FactorSettings? Factors { get; init; }

    /// <summary>Whether the kriged factors themselves are written too.</summary>
    public bool WritesFactors { get; init; }

    /// <summary>The first request, which has the settings that all share.</summary>
    public TRequest First => Each[0];

    /// <summary>Whether results must say which field they are of.</summary>
    public bool IsSeveral => Names.Count > 1;
}

/// <summary>The result of each field or, with factors, of each factor that is kept.</summary>
internal sealed record FieldsResult<TResult>(IReadOnlyList<TResult> Each, FactorResult? Factors = null)
{
    public bool IsSeveral => Each.Count > 1 || Factors is not null;
}

internal sealed record FactorResult(FactorModel Model, IReadOnlyList<RestoredField> Fields);

/// <summary>A field that was brought back from its factors. <paramref name="Method"/> holds its transform.</summary>
internal sealed record RestoredField(LoadedSamples Input, Kriging Method)
{
    public ValidationResult? Validation { get; init; }

    public EstimateAccount? Account { get; init; }

    public GridPreview? Preview { get; init; }

    public IReadOnlyList<Band> Bands => Method.Bands;
}
