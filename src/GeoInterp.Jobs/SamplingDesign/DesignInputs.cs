using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>The existing samples of a design, and its method with a complete model.</summary>
/// <param name="Input">The existing samples, which may be none or have no values.</param>
/// <param name="Method">The method as its user would give it, with any transform.</param>
/// <param name="Report">What a fit learned.</param>
/// <param name="Existing">The samples' places.</param>
/// <param name="Error">The error variance of a new measurement.</param>
internal sealed record DesignInputs(
    LoadedSamples Input,
    Kriging Method,
    FitReport Report,
    Places Existing,
    double Error
)
{
    /// <summary>The linear kriging on the model's scale. The value of a known mean changes no variance.</summary>
    public KrigingSettings Linear =>
        new()
        {
            Model = Method.Model,
            Mean = Method.Linear.IsSimple ? 0 : null,
            Trend = Method.Trend,
            Drifts = Method.ExternalDrifts,
            Window = Method.Window,
        };

    /// <summary>Reads the samples or their places, in <paramref name="crs"/> unless the request names one.</summary>
    public static (LoadedSamples Input, Kriging Method) Read(DesignRequest request, Crs? crs, JobContext context)
    {
        if (request.Input.IsNone || request.Input.Value is not null)
        {
            var (loaded, methods) = Dataset.Load(request.Input, [request.Method], context, crs, crs);
            return (loaded, (Kriging)methods[0]);
        }

        var input = context.Stage("read", () => context.WithRetry(() => ReadPlaces(request, crs, context)));
        foreach (var drift in request.Method.ExternalDrifts)
        {
            input = RasterCovariates.Bind(drift, input, request.Input.Resampling, context);
        }

        return (input, request.Method);
    }

    public static DesignInputs Fit(DesignRequest request, LoadedSamples input, Kriging method, JobContext context)
    {
        var surface = request.Input.Value is null
            ? null
            : context.Stage("fit", () => FittedMethod.Fit(method, input, context));

        // A window that was chosen for the samples may not suit them with the new sites.
        method = (surface?.Interpolator as Kriging ?? method) with { Window = method.Window };
        InputException.Unless(
            !method.Model.IsZero,
            $"The model has no variance, so no site can lower it. Give a {Setting.Model} with a positive psill."
        );
        var transformed = new LocalAnamorphosis(method.Transformation, input.Samples).Transformed;
        var existing = Places.Of(transformed, method.Linear);
        var error = method.Model.Error;
        if (request.Input.ErrorField is { } field)
        {
            error = existing.Errors.Order().ElementAt(existing.Count / 2);
            var median = Text.Short(error);
            context.Note($"New measurements are taken to have the median error variance of '{field}', {median}.");
        }

        if (method.Transform != Transform.None)
        {
            context.Note(
                $"Variances and errors are on the scale of {Setting.Transform} {Text.Hyphenated(method.Transform)}, "
                    + "not in the data's units."
            );
        }

        return new(input, method, surface?.Report ?? new(), existing, error);
    }

    public Places NewSites(double[] x, double[] y) => Places.At(x, y, Method.Linear, Input.Samples.Secondary, Error);

    private static LoadedSamples ReadPlaces(DesignRequest request, Crs? crs, JobContext context)
    {
        var input = request.Input;
        var hasNoRule = input.Duplicates is Duplicates.Mean or Duplicates.Error;
        InputException.Unless(
            hasNoRule && input is { ErrorField: null, Points.Table.BelowLimit: null },
            $"{Setting.ErrorVariance}, {Setting.BelowLimit} and a rule of {Setting.Duplicates} apply to values. Name a "
                + $"field with {Setting.Value}, or leave them out."
        );
        using var source = PointSource.Open(input.Points, context);
        var (points, placement, _, rows) = PointRows.Of(source, source.ReadNumbers([]), input, context, crs, crs);
        var zeros = new double[points.X.Length];
        var repeats = request.Method.HasErrorTerm;
        var samples = SampleBuilder.Build(
            placement.Space,
            points.X,
            points.Y,
            zeros,
            input.Duplicates,
            points.NameOfRow,
            keepsRepeats: repeats
        );
        var loaded = new LoadedSamples(samples, placement.To, source.Place, "", rows, i =>
            points.NameOfRow(samples.Rows[i])
        )
        {
            SourceCrs = placement.From,
            KeepsRepeats = repeats,
        };
        context.Warn(DataChecks.Warnings(loaded, input));
        return loaded;
    }
}
