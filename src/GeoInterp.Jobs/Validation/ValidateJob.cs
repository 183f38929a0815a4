using GeoInterp.Algorithms;

namespace GeoInterp.Jobs;

/// <summary>With neither folds nor a test set, each sample is left out in turn.</summary>
internal sealed record ValidateRequest(InputRequest Input, IReadOnlyList<Interpolator> Methods)
{
    public const int DefaultFolds = 10;

    /// <summary>Leaves out a method that the samples do not suit, in place of refusing the run.</summary>
    public bool SkipsUnsuitable { get; init; }

    public int? Folds { get; init; }

    /// <summary>The side of the squares that go to a fold whole.</summary>
    public double? FoldSize { get; init; }

    /// <summary>Whether the samples of a borehole or a station are left out together.</summary>
    public bool BySite { get; init; }

    public int Seed { get; init; } = Seeded.DefaultSeed;

    /// <summary>Other measurements of the same field.</summary>
    public SourceRequest? TestSet { get; init; }

    /// <summary>The test set of an input that is <see cref="InputRequest.Derived"/>.</summary>
    public LoadedSamples? DerivedTest { get; init; }

    /// <summary>Where to write the best method's residuals.</summary>
    public TableDestination? Output { get; init; }
}

internal sealed record RankedMethod(Surface Surface, ValidationResult Validation, Scores Scores);

/// <summary><paramref name="Ranking"/> is by root mean squared error, best first.</summary>
internal sealed record ValidateResult(LoadedSamples Input, string Scheme, IReadOnlyList<RankedMethod> Ranking)
{
    public LoadedSamples? Test { get; init; }
}

/// <summary>Compares methods' estimates with measurements that they did not see.</summary>
internal static class ValidateJob
{
    public static ValidateResult Run(ValidateRequest request, JobContext context)
    {
        Check(request);
        var output = request.Output is null ? null : new ResidualTable(request.Output, context);
        var loaded = MethodInputs.Load(request.Input, request.Methods, context);
        var input = loaded.Input;
        output?.Check(input.Crs);
        var test = request.TestSet is null
            ? null
            : request.DerivedTest ?? loaded.LoadTestSet(request.Input, request.TestSet, context);
        var samples = input.Samples;
        var workers = context.Workers;
        var count = request.Folds ?? ValidateRequest.DefaultFolds;
        var folds =
            request.FoldSize is { } side ? CrossValidation.BlockedFolds(samples, count, side, request.Seed)
            : request.BySite ? CrossValidation.SiteFolds(samples, request.Folds, request.Seed)
            : request.Folds is not null ? CrossValidation.RandomFolds(samples, count, request.Seed)
            : null;

        if (test is null && !samples.IsConstant && input.Categories is null)
        {
            context.Warn(
                Copies.Describe(
                    samples,
                    Copies.Without(samples),
                    "Each gives the other away, so the scores are too good."
                )
            );
        }

        if (test is null && request is { BySite: false, FoldSize: null } && Sites.Count(samples) < samples.Count)
        {
            context.Note(
                $"The rest of a sample's {input.Third!.Site} stays in, so errors between them are larger than these. "
                    + $"{Setting.LeaveOut} site measures those."
            );
        }

        var tried = new List<(Surface Surface, ValidationResult Validation)>();
        foreach (var method in loaded.Methods)
        {
            try
            {
                var surface = context.Stage("fit", () => FittedMethod.Fit(method, input, context));
                var validation = context.Stage("validate", () => Validate(surface));
                InputException.Unless(
                    !request.SkipsUnsuitable || validation.Score().Count > 0,
                    "It could estimate no sample."
                );
                context.Note(test is null ? FittedMethod.CovariablesStayIn(method, input) : []);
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
        output?.Write(ranking[0].Validation, ranking[0].Surface.Interpolator.HasVariance, test ?? input);
        var scheme =
            test is not null ? $"test set {test.Place}"
            : folds is null ? "leave-one-out"
            : request is { BySite: true, FoldSize: null }
                ? request.Folds is null ? $"leaving out each of {Text.Count(Sites.Count(samples), input.Third!.Site)}"
                    : $"{count} folds of whole {input.Third!.Site}s ({Setting.Seed} {request.Seed})"
            : $"{count} folds{(request.FoldSize is { } size ? $" of {input.Distance(size)} squares" : "")} "
                + $"({Setting.Seed} {request.Seed})";
        return new(input, scheme, ranking) { Test = test };

        ValidationResult Validate(Surface surface) =>
            test is not null ? CrossValidation.AgainstTestSet(surface, test.Samples, workers)
            : folds is not null ? CrossValidation.ByFolds(samples, surface.Interpolator, folds, workers)
            : CrossValidation.LeaveOneOut(samples, surface.Interpolator, workers);
    }

    private static void Check(ValidateRequest request)
    {
        InputException.Unless(
            request.TestSet is null || (request.Folds is null && request.FoldSize is null),
            $"A test set needs no folds. Give {Setting.Test}, or {Setting.Folds} and {Setting.FoldSize}."
        );
        InputException.Unless(
            request.Methods.Select(method => method is IndicatorKriging).Distinct().Count() == 1,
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
            var narrowest = ranking.MaxBy(one => one.Validation.Estimates.Count(double.IsNaN))!.Surface.Interpolator;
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
