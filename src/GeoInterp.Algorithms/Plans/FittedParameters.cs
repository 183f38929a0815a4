namespace GeoInterp.Algorithms;

/// <summary>
/// The parameters of a method that a fit may choose, each as it was given or chosen. Those that the method lacks are
/// null or empty.
/// </summary>
internal sealed record FittedParameters(Window Window)
{
    /// <summary>The variogram models: one set, or one for each indicator.</summary>
    public IReadOnlyList<ModelSet> Models { get; init; } = [];

    /// <summary>The covariables with their means and scales. Null leaves them as they were given.</summary>
    public IReadOnlyList<Covariable>? Covariables { get; init; }

    /// <summary>The power of a Box-Cox transform.</summary>
    public double? Lambda { get; init; }

    /// <summary>The side of the cells that decluster a histogram.</summary>
    public double? Decluster { get; init; }

    /// <summary>The power of inverse distance.</summary>
    public double? Power { get; init; }

    /// <summary>The scale of a radial basis function.</summary>
    public double? KernelScale { get; init; }

    /// <summary>The model of a kriging that has just one.</summary>
    public VariogramModel Model => Models[0].Model;
}
