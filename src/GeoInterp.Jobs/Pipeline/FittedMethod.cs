namespace GeoInterp.Jobs;

/// <summary>A surface, and its validation errors if its model was fitted.</summary>
internal sealed record FittedMethod(Surface Surface, ValidationResult? Validation)
{
    private const int ValidatedSamples = 5000;

    public Interpolator Method => Surface.Interpolator;

    /// <summary>The root mean squared error of its validation, or NaN without one.</summary>
    public double Rmse => Validation?.Score().Rmse ?? double.NaN;

    /// <summary>
    /// Fits the method, and validates it if a model was fitted or <paramref name="alwaysValidate"/> is set.
    /// </summary>
    public static FittedMethod Of(
        Interpolator method,
        LoadedSamples input,
        JobContext context,
        long targets = 0,
        bool alwaysValidate = false
    ) => context.Stage("fit", () =>
        {
            var surface = Fit(method, input, context, targets);
            var isValidated = (alwaysValidate || surface.Report.Fit is not null) && input.Samples.Count > 1;
            if (!isValidated)
            {
                return new FittedMethod(surface, null);
            }

            var validation = Validate(surface.Report.Distinct ?? input.Samples, surface.Interpolator, context.Workers);
            context.Note(CovariablesStayIn(surface.Interpolator, input));
            return new FittedMethod(surface, validation);
        });

    /// <summary>Fits the method for about so many <paramref name="targets"/>, and tells what the fit found.</summary>
    public static Surface Fit(Interpolator method, LoadedSamples input, JobContext context, long targets = 0)
    {
        InputException.Unless(
            method.Window.MinNeighbours <= input.Samples.Count,
            $"{Setting.MinNeighbours} is {method.Window.MinNeighbours}, and there are only "
                + $"{Text.Count(input.Samples.Count, "sample")}. Lower it."
        );
        var surface = method.Fit(input.Samples, context.Workers, targets);
        context.Note(surface.Report.Notes);
        context.Warn(surface.Report.Warnings);
        context.Warn(DistancesInDegrees(method, input));
        return surface;
    }

    /// <summary>Says that scores flatter a map whose cells have no covariable of their own.</summary>
    public static IEnumerable<string> CovariablesStayIn(Interpolator method, LoadedSamples input)
    {
        var sampled = (method as Kriging)?.SecondaryVariables.Where(one => one.Collocated is null) ?? [];
        if (
            sampled.Any(one =>
                one.SamplesBeside(input.Samples) is { } other && CommonPlaces.Of(input.Samples, other) is not null
            )
        )
        {
            yield return "In validation, the covariables at a sample's place stay in. Errors are larger where they are "
                + "not measured.";
        }
    }

    /// <summary>
    /// Cross-validates a fitted method. Whole holes or stations are left out, as their other samples would give one
    /// away.
    /// </summary>
    public static ValidationResult Validate(Samples samples, Interpolator method, Workers workers)
    {
        const int Folds = 10;
        var plan = method.ForValidation().Plan;
        var sites = Sites.Count(samples);
        if (sites < 3 || sites == samples.Count)
        {
            return CrossValidation.LeaveOneOut(samples, plan, workers, ValidatedSamples);
        }

        var folds = CrossValidation.SiteFolds(samples, Math.Min(Folds, sites), Seeded.DefaultSeed);
        return CrossValidation.ByFolds(samples, plan, folds, workers, ValidatedSamples);
    }

    private static IEnumerable<string> DistancesInDegrees(Interpolator method, LoadedSamples input)
    {
        if (input.Crs is not { IsGeographic: true })
        {
            yield break;
        }

        var range = (method as Kriging)?.Model.Range;
        foreach (
            var (name, length) in new[] { ($"{Setting.Radius}", method.Window.Radius), ("The model's range", range) }
        )
        {
            if (length is not null && input.Samples.IsLikeDegrees(length))
            {
                yield return $"{name} is {Text.Short(length.Value)} m, which is tiny beside these samples. With "
                    + "longitude and latitude, distances are in metres, and a degree is about 111,000.";
            }
        }
    }
}
