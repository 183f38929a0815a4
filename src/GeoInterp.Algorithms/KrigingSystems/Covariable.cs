namespace GeoInterp.Algorithms;

/// <summary>A second variable of co-kriging: one with samples of its own, or one that is known everywhere.</summary>
internal sealed record Covariable(string Name)
{
    /// <summary>The name of the source of its samples, if that is not the target variable's.</summary>
    public string? Source { get; init; }

    /// <summary>Null for a collocated one, and in a stratum that has none.</summary>
    public Samples? Samples { get; init; }

    /// <summary>Where it is known everywhere, it is used at the target variable's samples and at the target.</summary>
    public Covariate? Collocated { get; init; }

    /// <summary>For simple co-kriging. By default it is the mean of its samples.</summary>
    public double? Mean { get; init; }

    /// <summary>Its own quota in a window. By default it is the target variable's.</summary>
    public int? MaxNeighbours { get; init; }

    /// <summary>Whether <see cref="Samples"/> hold its logarithm. By default that is chosen as they are read.</summary>
    public bool? IsLogarithmic { get; init; }

    public Samples? SamplesBeside(Samples target) =>
        Collocated is null ? Samples : target.Bare(target.Covariates[Collocated.Key]);

    public Window WindowFrom(Window window) =>
        window with
        {
            MaxNeighbours = MaxNeighbours ?? window.MaxNeighbours,
            MinNeighbours = 1,
            Sectors = MaxNeighbours == Window.All ? null : window.Sectors,
        };
}
