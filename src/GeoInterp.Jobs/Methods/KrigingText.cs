using GeoInterp.Algorithms;
using static GeoInterp.Jobs.OptionText;

namespace GeoInterp.Jobs;

/// <summary>The settings of the kriging family as options that can be pasted into a command.</summary>
internal static class KrigingText
{
    public static string Name(Interpolator method) =>
        method switch
        {
            IndicatorKriging => "indicator",
            DisjunctiveKriging => "disjunctive",
            { Core.IsSimple: true } => "simple",
            { Core.HasDrift: true } => "universal",
            _ => "ordinary",
        };

    public static string Name(Transform transform) =>
        transform switch
        {
            Transform.BoxCox => "box-cox",
            Transform.NormalScore => "normal-score",
            _ => transform.ToString().ToLowerInvariant(),
        };

    /// <summary>All its models, as --model reads them.</summary>
    public static string? Models(Interpolator method) =>
        method is IndicatorKriging indicator
            ? string.Join(
                " | ",
                indicator.Models.Select(set => $"{set}").ToArray() is var all && all.Distinct().Count() == 1
                    ? all[..1]
                    : all
            )
        : method.Core is { } kriging ? $"{ModelSet.Of(kriging)}"
        : null;

    public static string Settings(Interpolator method, Kriging kriging) =>
        Join([
            .. (method as IndicatorKriging)?.Thresholds.Select(threshold => Option("threshold", threshold)) ?? [],
            method is IndicatorKriging { Categories: not null } ? "--categories" : null,
            Option("mean", kriging.Mean),
            Word("mean", kriging.VaryingMean?.Key),
            Option("trend", kriging.Trend > 0 ? kriging.Trend : null),
            .. kriging.Drifts.Select(drift => Word("drift", drift.Key)),
            .. kriging.Covariables.Select(one => Word("covariable", Key(one))),
            .. from one in kriging.Covariables.Any(one => one.IsLogarithmic == true) ? kriging.Covariables : []
            select $"--covariable-transform {(one.IsLogarithmic == true ? "log" : "none")}",
            .. kriging.Covariables.Select(one => Option("covariable-mean", one.Mean)),
            .. kriging.Covariables.Select(one =>
                one.MaxNeighbours == Algorithms.Window.All
                    ? "--covariable-neighbours all"
                    : Option("covariable-neighbours", one.MaxNeighbours)
            ),
            kriging.Transform == Transform.None ? null : $"--transform {Name(kriging.Transform)}",
            Option("lambda", kriging.Lambda),
            kriging.Decluster == 0 ? "--decluster none" : Option("decluster", kriging.Decluster),
            Word("strata", kriging.Strata?.Source),
            Word("strata-layer", kriging.Strata?.Layer),
            Word("strata-field", kriging.Strata?.Field),
            Option("blend", kriging.Strata?.Blend > 0 ? kriging.Strata.Blend : null),
            kriging.NonNegativeWeights ? "--non-negative-weights" : null,
            .. method is FactorialKriging { Components: var parts }
                ? parts.Words(kriging.Model).Select(word => $"{parts.Option} {word}")
                : [],
            Option("block", kriging.Block?.Points),
        ]);

    private static string Key(Covariable covariable) =>
        covariable.Collocated?.Key
        ?? (
            covariable.Source is null
                ? covariable.Name
                : $"{covariable.Name}={Gdal.PostgisConnection.Redact(covariable.Source)}"
        );

    private static string? Word(string name, string? value) => value is null ? null : Command([$"--{name}", value]);
}
