using GeoInterp.Algorithms;

namespace GeoInterp.Jobs;

/// <summary>What fitting chose for a method, in a form that can be stored and given to that method again.</summary>
internal sealed record Choices
{
    public string? Model { get; init; }

    public int? MaxNeighbours { get; init; }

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

    public static Choices Of(Interpolator settled) =>
        new()
        {
            Model = KrigingText.Models(settled),
            MaxNeighbours = settled.Window.MaxNeighbours,
            Sectors = settled.Window.Sectors,
            SearchEllipse = settled.Window.Ellipse is { } ellipse ? [ellipse.Azimuth, ellipse.Ratio] : null,
            SearchVertical = settled.Window.Vertical,
            SearchSpeed = settled.Window.Speed,
            Lambda = settled.Core?.Lambda,
            Decluster = settled.Core?.Decluster,
            Power = (settled as InverseDistance)?.Power,
            KernelScale = (settled as RadialBasis)?.KernelScale,
            CovariableMeans = settled.Core?.Covariables.Select(one => one.Mean).ToArray(),
            CovariableLogs = settled.Core?.Covariables.Select(one => one.IsLogarithmic).ToArray(),
        };

    public Interpolator ApplyTo(Interpolator method)
    {
        var sets = Model is null ? [] : ModelSet.ParseAll(Model);
        method = method.WithCore(kriging =>
            (method is IndicatorKriging || sets.Length == 0 ? kriging : sets[0].ApplyTo(kriging)) with
            {
                Lambda = Lambda,
                Decluster = Decluster,
                Covariables =
                [
                    .. kriging.Covariables.Select(
                        (one, i) =>
                            one with
                            {
                                Mean = CovariableMeans?.ElementAtOrDefault(i),
                                IsLogarithmic = CovariableLogs?.ElementAtOrDefault(i),
                            }
                    ),
                ],
            }
        );
        method = method switch
        {
            IndicatorKriging indicator => indicator with { Models = sets },
            InverseDistance idw => idw with { Power = Power },
            RadialBasis radial => radial with { KernelScale = KernelScale },
            _ => method,
        };
        return method with
        {
            Window = method.Window with
            {
                MaxNeighbours = MaxNeighbours,
                Sectors = Sectors,
                Vertical = SearchVertical,
                Speed = SearchSpeed,
                Ellipse = SearchEllipse is [var azimuth, var ratio] ? new Ellipse(azimuth, ratio) : null,
            },
        };
    }
}
