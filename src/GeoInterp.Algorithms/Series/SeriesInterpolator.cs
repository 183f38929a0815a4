namespace GeoInterp.Algorithms;

/// <summary>How values are interpolated along one coordinate. Every method is exact at the samples.</summary>
public enum SeriesMethod
{
    /// <summary>A straight line between each two samples.</summary>
    Linear,

    /// <summary>The nearest sample's value; halfway between two, that of the lower coordinate.</summary>
    Nearest,

    /// <summary>A parabola through the ends of each interval and the sample nearest to it.</summary>
    Quadratic,

    /// <summary>A cubic through the two samples on each side, or the four at an end.</summary>
    Cubic,

    /// <summary>
    /// One polynomial through all samples, of which there may be 100. Through more than a few evenly spaced ones it
    /// swings widely near the ends (Runge's phenomenon), and it is refused where rounding would spoil it.
    /// </summary>
    Polynomial,

    /// <summary>A cubic spline: natural, or clamped by <see cref="SeriesInterpolator.EndSlopes"/>.</summary>
    Spline,

    /// <summary>Ordinary kriging, which also gives a variance.</summary>
    Ordinary,
}

/// <summary>What a series gives before its first sample and after its last.</summary>
public enum SeriesOutside
{
    /// <summary>NaN.</summary>
    Nodata,

    /// <summary>The value of the sample at that end, with no variance.</summary>
    Nearest,

    /// <summary>The end piece continued, or the kriged estimate.</summary>
    Extrapolate,
}

/// <summary>An immutable description of a method for one coordinate, such as time, depth or distance.</summary>
public sealed record SeriesInterpolator
{
    /// <summary>By default, linear.</summary>
    public SeriesMethod Method { get; init; }

    /// <summary>By default, no estimate.</summary>
    public SeriesOutside Outside { get; init; }

    /// <summary>A spline's slopes at the lowest and highest coordinate. By default it is natural.</summary>
    public (double First, double Last)? EndSlopes { get; init; }

    /// <summary>The variogram for kriging. By default it is chosen and fitted from the samples.</summary>
    public VariogramModel Model { get; init; } = VariogramModel.Auto;

    internal Window Window { get; init; } = new();

    internal FitSettings Fitting { get; init; } = new();

    internal string Name => Method.ToString().ToLowerInvariant();

    /// <summary>
    /// Copies samples in any order, and returns the series through them. Those with a coordinate or value that is not
    /// finite are skipped, and those at the same coordinate are averaged.
    /// </summary>
    /// <param name="x">The samples' coordinates.</param>
    /// <param name="values">Their values.</param>
    /// <param name="progress">Hears the share that is done, rising to 1, on any thread.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">A setting is not valid, or does not suit these samples.</exception>
    public Series Fit(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> values,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        InputException.Unless(
            x.Length == values.Length,
            $"There are {x.Length} coordinates and {values.Length} values. Give one of each for every sample."
        );
        var samples = Samples.From(x, new double[x.Length], values);
        return ProgressReporter.Run(workers => Fit(samples, workers), progress, cancellationToken);
    }

    /// <summary>The samples all have y = 0.</summary>
    internal Series Fit(Samples samples, Workers workers)
    {
        InputException.Unless(
            Enum.IsDefined(Method) && Enum.IsDefined(Outside),
            "Method and Outside must be among their named values."
        );
        InputException.Unless(
            EndSlopes is not var (first, last) || (Method == SeriesMethod.Spline && double.IsFinite(first + last)),
            "End slopes must be finite, and apply to the spline only."
        );
        InputException.Unless(Model.IsAuto || Method == SeriesMethod.Ordinary, "A model applies to kriging only.");
        var least = Method switch
        {
            SeriesMethod.Linear or SeriesMethod.Spline => 2,
            SeriesMethod.Quadratic => 3,
            SeriesMethod.Cubic => 4,
            SeriesMethod.Ordinary when !Model.IsComplete => 3,
            _ => 1,
        };
        InputException.Unless(
            samples.Count >= least,
            $"{Setting.Method} {Name} needs samples at {least} different coordinates, and has {samples.Count}. Use "
                + $"{Setting.Method} {(samples.Count > 1 ? "linear" : "nearest")}."
        );
        return new Series(samples, this, workers);
    }
}
