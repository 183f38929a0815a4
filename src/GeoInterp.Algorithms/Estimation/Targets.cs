using System.Collections.ObjectModel;

namespace GeoInterp.Algorithms;

/// <summary>Places to estimate at, and what is known there.</summary>
internal sealed record Targets(double[] X, double[] Y, double[]? Z = null)
{
    public IReadOnlyDictionary<string, double[]> Covariates { get; init; } = ReadOnlyDictionary<string, double[]>.Empty;

    /// <summary>The measurements at the targets, if they are such, whose own errors then add to the variance.</summary>
    public Samples? Measured { get; private init; }

    /// <summary>The area that each target stands for, where they are polygons.</summary>
    public Func<int, Area?>? Areas { get; init; }

    public static Targets At(Samples measured) => Of(measured) with { Measured = measured };

    public static Targets Of(Samples places) => new(places.X, places.Y, places.Z) { Covariates = places.Covariates };

    public double ZOf(int target) => Z?[target] ?? 0;

    /// <summary>Places that borrow the covariates of their nearest samples, to try a choice out.</summary>
    public static Targets Among(Samples samples, Targets places)
    {
        var slot = new (double, int)[1];
        int[] nearest =
            samples.Covariates.Count == 0
                ? []
                : [.. places.X.Select((x, i) => samples.Nearest(x, places.Y[i], slot, places.ZOf(i))[0].Index)];
        return places with { Covariates = samples.CovariatesAt(nearest) };
    }
}
