namespace GeoInterp.Algorithms;

/// <summary>A second variable of co-kriging: one with samples of its own, or one that is known everywhere.</summary>
internal sealed record Covariable(string Name)
{
    /// <summary>The name of the source of its samples, if that is not the target variable's.</summary>
    public string? Source { get; init; }

    /// <summary>Its raster, if it is known everywhere. It is read at the samples and at each target.</summary>
    public Covariate? Collocated { get; init; }

    /// <summary>Its known mean in simple co-kriging. By default it is the mean of its samples.</summary>
    public double? Mean { get; init; }

    /// <summary>Its own quota in a window. By default it is the target variable's.</summary>
    public int? MaxNeighbours { get; init; }

    /// <summary>Whether its samples hold its logarithm. By default that is chosen as they are read.</summary>
    public bool? IsLogarithmic { get; init; }

    /// <summary>What its samples are kept under in <see cref="SecondaryData.Covariables"/>.</summary>
    public string Key => IsLogarithmic == true ? $"log {NameAndSource}" : NameAndSource;

    private string NameAndSource => Source is null ? Name : $"{Name}={Source}";

    /// <summary>The settings of some covariables. Each setting lists them in turn.</summary>
    public static SettingList SettingsOf(IReadOnlyList<Covariable> all)
    {
        var hasLogarithm = all.Any(one => one.IsLogarithmic == true);
        return new()
        {
            { Setting.Covariable, all.Select(one => one.Collocated?.Key ?? one.NameAndSource) },
            {
                Setting.CovariableTransform,
                all.Where(_ => hasLogarithm).Select(one => one.IsLogarithmic == true ? "log" : "none")
            },
            { Setting.CovariableMean, all.Select(one => one.Mean is { } mean ? Text.Exact(mean) : null) },
            { Setting.CovariableNeighbours, all.Select(one => Window.CountText(one.MaxNeighbours)) },
        };
    }

    /// <summary>Its samples, beside those of the target variable. Null in a stratum that has none.</summary>
    public Samples? SamplesBeside(Samples target) =>
        Collocated is null ? target.Secondary.Covariables[Key] : target.Bare(target.Covariates[Collocated.Key]);

    public Window WindowFrom(Window window) =>
        window with
        {
            MaxNeighbours = MaxNeighbours ?? window.MaxNeighbours,
            MinNeighbours = 1,
            Sectors = MaxNeighbours == Window.All ? null : window.Sectors,
        };
}
