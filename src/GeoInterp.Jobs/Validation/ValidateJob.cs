namespace GeoInterp.Jobs;

/// <summary>
/// The pipeline with measurements that a method did not see as its targets, and their residuals as its sink. Those of
/// several fields go to one table, field after field.
/// </summary>
internal static class ValidateJob
{
    public static FieldsResult<ValidateResult> Run(FieldsRequest<ValidateRequest> request, JobContext context)
    {
        foreach (var one in request.Each)
        {
            Check(one);
        }

        InputException.Unless(
            request.Factors is null || request.Each.All(one => one.Methods.Count == 1),
            $"With {Setting.Factors}, validate takes one {Setting.Method} and one {Setting.Model}. Run it once for "
                + "each that you compare."
        );
        var first = request.First;
        var output = first.Output is null ? null : new ResidualTable(first.Output, context);
        var pipeline = Pipeline.Load(request, context);
        output?.Check(pipeline.Datasets[0].Input.Crs);
        var factorTests = first.TestSet is null ? null : pipeline.Factors?.LoadTestSet(first.TestSet, context);
        var results = pipeline.Each(
            (dataset, i) =>
            {
                var own = request.Each[i];
                var test = own.TestSet is null
                    ? null
                    : factorTests?.Factors[i] ?? dataset.LoadTestSet(own.Input, own.TestSet, context);
                return Rank(own, dataset, test, context);
            }
        );

        var best = Array.ConvertAll(results, one => one.Ranking[0]);
        var validations = Array.ConvertAll(best, one => one.Validation);
        var measured = Array.ConvertAll(results, one => one.Test ?? one.Input);
        if (pipeline.Factors is { } factors)
        {
            validations = factors.Restore(validations);
            measured = factorTests?.Fields ?? factors.Fields;
        }

        output?.Write([.. validations.Zip(measured)], best.Any(one => one.Surface.Interpolator.HasVariance));
        return new(results, pipeline.Factors?.With(validations));
    }

    /// <summary>Fits and validates each method on one field.</summary>
    private static ValidateResult Rank(
        ValidateRequest request,
        Dataset dataset,
        LoadedSamples? test,
        JobContext context
    )
    {
        var input = dataset.Input;
        var folds = FoldsOf(request, input.Samples);
        if (test is null)
        {
            WarnOfLeaks(request, input, context);
        }

        var tried = new List<(Surface Surface, ValidationResult Validation)>();
        foreach (var method in dataset.Methods)
        {
            try
            {
                var surface = context.Stage("fit", () => FittedMethod.Fit(method, input, context));
                var validation = context.Stage("validate", () => Validate(surface));
                InputException.Unless(
                    !request.SkipsUnsuitable || validation.Score().Count > 0,
                    "It could estimate no sample."
                );
                if (test is null)
                {
                    context.Note(FittedMethod.CovariablesStayIn(method, input));
                }

                tried.Add((surface, validation));
            }
            catch (InputException unsuitable) when (request.SkipsUnsuitable)
            {
                context.Note($"Left out {OptionText.Method(method)}. {unsuitable.Diagnostic}");
            }
        }

        InputException.Unless(tried.Count > 0, "No method suits these samples.");

        // Methods are compared on the same samples, or one could win by leaving out the hard ones.
        bool IsCommon(int sample) => tried.TrueForAll(one => !double.IsNaN(one.Validation.Estimates[sample]));
        var ranking = tried
            .Select(one => new RankedMethod(one.Surface, one.Validation, one.Validation.Score(IsCommon)))
            .OrderBy(ranked => ranked.Scores.Rmse)
            .ToArray();
        Review(ranking, context);
        return new(input, test is null ? Scheme(request, input) : $"test set {test.Place}", ranking) { Test = test };

        ValidationResult Validate(Surface surface) =>
            test is not null ? CrossValidation.AgainstTestSet(surface.Interpolant, test.Samples, context.Workers)
            : folds is not null ? CrossValidation.ByFolds(input.Samples, surface.Plan, folds, context.Workers)
            : CrossValidation.LeaveOneOut(input.Samples, surface.Plan, context.Workers);
    }

    /// <summary>The fold of each sample. Null where each is left out alone.</summary>
    private static int[]? FoldsOf(ValidateRequest request, Samples samples) =>
        request switch
        {
            { FoldSize: { } side } => CrossValidation.BlockedFolds(samples, request.FoldCount, side, request.Seed),
            { BySite: true } => CrossValidation.SiteFolds(samples, request.Folds, request.Seed),
            { Folds: { } count } => CrossValidation.RandomFolds(samples, count, request.Seed),
            _ => null,
        };

    /// <summary>The folds in words.</summary>
    private static string Scheme(ValidateRequest request, LoadedSamples input)
    {
        var seed = $"({Setting.Seed} {request.Seed})";
        return request switch
        {
            { FoldSize: { } side } => $"{request.FoldCount} folds of {input.Distance(side)} squares {seed}",
            { BySite: true, Folds: null } =>
                $"leaving out each of {Text.Count(Sites.Count(input.Samples), $"{input.Third?.Site}")}",
            { BySite: true } => $"{request.Folds} folds of whole {input.Third?.Site}s {seed}",
            { Folds: not null } => $"{request.Folds} folds {seed}",
            _ => "leave-one-out",
        };
    }

    /// <summary>Says where the samples that stay in give away one that is left out.</summary>
    private static void WarnOfLeaks(ValidateRequest request, LoadedSamples input, JobContext context)
    {
        var samples = input.Samples;
        if (!samples.IsConstant && input.Categories is null)
        {
            context.Warn(
                Copies.Describe(
                    samples,
                    Copies.Without(samples),
                    "Each gives the other away, so the scores are too good."
                )
            );
        }

        if (
            request is { BySite: false, FoldSize: null }
            && input.Third is { } third
            && Sites.Count(samples) < samples.Count
        )
        {
            context.Note(
                $"The rest of a sample's {third.Site} stays in, so errors between them are larger than these. "
                    + $"{Setting.LeaveOut} site measures those."
            );
        }
    }

    private static void Check(ValidateRequest request)
    {
        InputException.Unless(
            request.TestSet is null || (request.Folds is null && request.FoldSize is null),
            $"A test set needs no folds. Give {Setting.Test}, or {Setting.Folds} and {Setting.FoldSize}."
        );
        InputException.Unless(
            request.Methods.Select(method => method is Kriging { Indicators: not null }).Distinct().Count() == 1,
            "Indicator kriging estimates probabilities, so it cannot be ranked beside methods that estimate values."
        );
        InputException.Unless(request.FoldSize is null or > 0, $"{Setting.FoldSize} must be above 0.");
        foreach (var method in request.Methods)
        {
            method.Check();
        }
    }

    private static void Review(RankedMethod[] ranking, JobContext context)
    {
        var scored = ranking[0].Scores.Count;
        var total = ranking[0].Validation.Estimates.Length;
        InputException.Unless(
            scored > 0,
            $"No sample could be estimated from the others. Widen the window ({Setting.Radius}, {Setting.MaxGap}, "
                + $"{Setting.MinNeighbours})."
        );
        if (scored < total)
        {
            var narrowest = ranking
                .OrderByDescending(one => one.Validation.Estimates.Count(double.IsNaN))
                .First()
                .Surface.Interpolator;
            context.Warn(
                $"{Text.Count(total - scored)} of {Text.Count(total, "sample")} got no estimate, and are not in the "
                    + (
                        narrowest is Triangulated { NearestOutside: false }
                            ? $"scores. Triangles give none beyond the hull of the samples, without {Setting.Outside} "
                                + "nearest."
                            : "scores. Widen the window to include them."
                    )
            );
        }
    }
}
