using System.Diagnostics.CodeAnalysis;

namespace GeoInterp.Algorithms;

/// <summary>
/// Estimates each sample from others. The targets are points, whatever <see cref="Kriging.Block"/> says, and the
/// samples of covariables all stay in.
/// </summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads extend different types.")]
public static class CrossValidationExtensions
{
    /// <summary>Cross-validates a surface with the parameters that it has. Nothing is fitted again.</summary>
    /// <param name="surface">The fitted method and its samples.</param>
    /// <param name="folds">Which samples are left out together.</param>
    /// <param name="progress">Hears the share that is done, rising to 1, on any thread.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">The folds do not suit the samples, or no sample gets an estimate.</exception>
    public static CrossValidationResult CrossValidate(
        this Surface surface,
        Folds folds,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(surface);
        ArgumentNullException.ThrowIfNull(folds);
        var samples = surface.Samples;
        var plan = surface.Interpolator.ForValidation().Plan;
        return new(ProgressReporter.Run(Validate, progress, cancellationToken), refits: false);

        ValidationResult Validate(Workers workers)
        {
            if (folds != Folds.LeaveOneOut)
            {
                return ByFolds(samples, folds, others => new Interpolant(others, plan), workers);
            }

            var interpolant = new Interpolant(samples, plan, leavesOut: true);
            var predictions = interpolant.Predict(Targets.At(samples), workers, progress: workers.Progress);
            return ValidationResult.Of(samples, plan, predictions);
        }
    }

    /// <summary>
    /// Cross-validates a method, and makes its open choices anew from the samples outside each fold. That takes one fit
    /// for each fold.
    /// </summary>
    /// <param name="method">The method before it is fitted.</param>
    /// <param name="samples">The measurements.</param>
    /// <param name="folds">Which samples are left out together.</param>
    /// <param name="progress">Hears the share that is done, rising to 1, on any thread.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">The method or the folds do not suit the samples.</exception>
    public static CrossValidationResult CrossValidate(
        this Interpolator method,
        Samples samples,
        Folds folds,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(method);
        ArgumentNullException.ThrowIfNull(samples);
        ArgumentNullException.ThrowIfNull(folds);
        (method, samples) = NamedInputs.Bind(method.ForValidation(), samples);
        return new(ProgressReporter.Run(Validate, progress, cancellationToken), refits: true);

        ValidationResult Validate(Workers workers) =>
            ByFolds(
                samples,
                folds,
                others => method.Fit(others, workers with { Progress = null }).Interpolant,
                workers
            );
    }

    private static ValidationResult ByFolds(
        Samples samples,
        Folds folds,
        Func<Samples, Interpolant> fit,
        Workers workers
    )
    {
        InputException.Unless(samples.Count > 1, "Cross-validation needs samples at two places or more.");
        var foldOf = folds.Of(samples);
        int[] all = [.. Enumerable.Range(0, samples.Count)];
        var result = new ValidationResult(samples, new double[samples.Count], new double[samples.Count]);
        var done = 0.0;
        foreach (var fold in all.GroupBy(sample => foldOf[sample]))
        {
            int[] held = [.. fold];
            var others = samples.Subset(Array.FindAll(all, sample => foldOf[sample] != fold.Key));
            var part = CrossValidation.AgainstTestSet(fit(others), samples.Subset(held), workers);
            foreach (var (i, sample) in held.Index())
            {
                result.Estimates[sample] = part.Estimates[i];
                result.Variances[sample] = part.Variances[i];
            }

            done += held.Length;
            workers.Progress?.Invoke(done / samples.Count);
        }

        return result;
    }
}
