namespace GeoInterp.Jobs;

/// <summary>The <see cref="FittedParameters"/> of a method, as refresh state 1 and shard plans store them.</summary>
internal sealed record Choices
{
    public string? Model { get; init; }

    public int? MaxNeighbours { get; init; }

    public int? MinNeighbours { get; init; }

    public int? Sectors { get; init; }

    /// <summary>An azimuth and a ratio.</summary>
    public double[]? SearchEllipse { get; init; }

    public double? SearchVertical { get; init; }

    public double? SearchSpeed { get; init; }

    public double? Lambda { get; init; }

    public double? Decluster { get; init; }

    public double? Power { get; init; }

    public double? KernelScale { get; init; }

    public double?[]? CovariableMeans { get; init; }

    public bool?[]? CovariableLogs { get; init; }

    public static Choices Of(Interpolator fitted)
    {
        var window = fitted.Window;
        var kriging = fitted as Kriging;
        return new()
        {
            Model = fitted.ModelText,
            MaxNeighbours = window.MaxNeighbours,
            MinNeighbours = window.MinNeighbours,
            Sectors = window.Sectors,
            SearchEllipse = window.Ellipse is { } ellipse ? [ellipse.Azimuth, ellipse.Ratio] : null,
            SearchVertical = window.Vertical,
            SearchSpeed = window.Speed,
            Lambda = kriging?.Lambda,
            Decluster = kriging?.Decluster,
            Power = (fitted as InverseDistance)?.Power,
            KernelScale = (fitted as RadialBasis)?.KernelScale,
            CovariableMeans = kriging?.SecondaryVariables.Select(one => one.Mean).ToArray(),
            CovariableLogs = kriging?.SecondaryVariables.Select(one => one.IsLogarithmic).ToArray(),
        };
    }

    /// <summary>The method that these were chosen for, with nothing left to fit.</summary>
    public Interpolator ApplyTo(Interpolator method)
    {
        var covariables = (method as Kriging)?.SecondaryVariables.Select(
            (one, i) =>
                one with
                {
                    Mean = CovariableMeans?.ElementAtOrDefault(i),
                    IsLogarithmic = CovariableLogs?.ElementAtOrDefault(i),
                }
        );

        var window = method.Window with
        {
            MaxNeighbours = MaxNeighbours,
            MinNeighbours = MinNeighbours ?? method.Window.MinNeighbours,
            Sectors = Sectors,
            Vertical = SearchVertical,
            Speed = SearchSpeed,
            Ellipse = SearchEllipse is [var azimuth, var ratio] ? new Ellipse(azimuth, ratio) : null,
        };
        return method.With(
            new(window)
            {
                Models = ModelSet.ParseAll(Model ?? "auto"),
                Covariables = covariables?.ToArray(),
                Lambda = Lambda,
                Decluster = Decluster,
                Power = Power,
                KernelScale = KernelScale,
            }
        );
    }
}
