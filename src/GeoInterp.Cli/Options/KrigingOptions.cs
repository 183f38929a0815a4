using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Cli;

/// <summary>The kriging family: its methods, models, transforms and strata.</summary>
internal static class KrigingOptions
{
    public const string Kriged = "kriging";

    public static readonly string[] Methods = ["ordinary", "simple", "universal", "indicator", "disjunctive"];

    public static readonly OptionSpec Model = new(
        "model",
        "MODEL",
        "The variogram, such as 'nugget(18) + gaussian(psill=346, range=1890)'. What is left out is fitted. "
            + "Default: auto.",
        Kriged
    );
    public static readonly OptionSpec Block = new(
        "block",
        "N",
        "Estimate the average over a cell, from N x N points in it.",
        Kriged
    );
    public static readonly OptionSpec Trend = new(
        "trend",
        "DEGREE|none",
        "The polynomial of universal or trend (default 1), or that added to rbf.",
        "--method universal, indicator, trend or rbf"
    );
    public static readonly OptionSpec Threshold = new(
        "threshold",
        "VALUE",
        "Give the probability of exceeding this value. May be repeated.",
        "kriging; in validate, for --method indicator"
    )
    {
        Repeats = true,
    };
    public static readonly OptionSpec Transform = new(
        "transform",
        "NAME",
        "Krige on another scale: log, box-cox, normal-score, rank or none.",
        "--method ordinary, simple or universal"
    );
    public static readonly OptionSpec Lambda = new(
        "lambda",
        "POWER",
        "The power of box-cox, from 0 to 2. Default: fitted.",
        "--transform box-cox"
    );
    public static readonly OptionSpec Decluster = new(
        "decluster",
        "SIZE|none",
        "The cells in which samples share one weight in the histogram. Default: chosen.",
        "--transform normal-score or rank, and --method disjunctive"
    );

    public static readonly OptionSpec Categories = new(
        "categories",
        "",
        "The value is a class: give the probability of each.",
        "--method indicator"
    );
    private static readonly OptionSpec NonNegative = new(
        "non-negative-weights",
        "",
        "Set negative weights to 0, so that estimates stay within the data.",
        Kriged
    );
    private static readonly OptionSpec Strata = new(
        "strata",
        "POLYGONS",
        "Krige within each polygon, from its own samples and model.",
        Kriged
    );
    private static readonly OptionSpec StrataLayer = new(
        "strata-layer",
        "NAME",
        "Their layer, where there are several.",
        "use with --strata"
    );
    private static readonly OptionSpec StrataField = new(
        "strata-field",
        "FIELD",
        "Polygons with one value of this field form one stratum.",
        "use with --strata"
    );
    private static readonly OptionSpec Blend = new(
        "blend",
        "DISTANCE",
        "Blend strata over this distance on each side of a boundary.",
        "use with --strata"
    );

    private static readonly OptionSpec Quantile = new(
        "quantile",
        "P",
        "Also give this quantile: 0.5 is the median. May be repeated.",
        WithDistribution
    )
    {
        Repeats = true,
    };
    private static readonly OptionSpec Interval = new(
        "prediction-interval",
        "P",
        "Also give the prediction interval of this probability, such as 0.95.",
        WithDistribution
    );
    private static readonly OptionSpec StandardError = new(
        "standard-error",
        "",
        "Also give the root of the variance.",
        WithDistribution
    );

    private static string WithDistribution => "kriging other than --method indicator";

    public static OptionSpec[] Extras => [StandardError, Quantile, Interval];

    public static OptionGroup Group { get; } =
        new(
            "Kriging",
            [
                .. CovariateOptions.All,
                Transform,
                Lambda,
                Decluster,
                Threshold,
                Categories,
                Strata,
                StrataLayer,
                StrataField,
                Blend,
                NonNegative,
            ]
        );

    /// <summary>
    /// The method with each of its models. Without <paramref name="extras"/>, only an estimate and its variance are
    /// asked for.
    /// </summary>
    public static IEnumerable<Kriging> Read(GivenOptions given, string name, bool extras)
    {
        foreach (var sets in given.Texts(Model).Distinct().DefaultIfEmpty("auto").Select(ModelSet.ParseAll))
        {
            var open = sets.SelectMany(set => set.All).FirstOrDefault(model => !model.IsComplete);
            var kriging = Settings(given, name) with { Fitting = LagOptions.ReadFit(given, open) };
            if (name == "indicator")
            {
                yield return kriging with
                {
                    Indicators = new()
                    {
                        Models = sets,
                        Thresholds = Ascending(given, Threshold),
                        Categories = given.Flag(Categories) ? [] : null,
                    },
                };
                continue;
            }

            InputException.Unless(
                sets.Length == 1,
                $"Bars part the models of several indicators or fields. For one field and --method {name}, give one "
                    + "--model."
            );
            yield return kriging.With(sets[0]) with
            {
                Outputs = extras ? ReadOutputs(given) : DistributionOutputs.None,
                IsDisjunctive = name == "disjunctive",
            };
        }
    }

    public static Kriging WithTransform(Kriging kriging, GivenOptions given)
    {
        var names = Enum.GetValues<Algorithms.Transform>()
            .ToDictionary(transform => Text.Hyphenated(transform), StringComparer.OrdinalIgnoreCase);
        var text = given.Text(Transform) ?? "none";
        var transform = names.TryGetValue(text, out var known)
            ? known
            : throw GivenOptions.NotAmong(Transform, text, names.Keys);
        return kriging with
        {
            Transform = transform,
            Lambda = transform == Algorithms.Transform.BoxCox && !given.IsAuto(Lambda) ? given.Number(Lambda) : null,
            Decluster = transform is Algorithms.Transform.NormalScore or Algorithms.Transform.Rank
                ? ReadDecluster(given)
                : null,
        };
    }

    private static Kriging Settings(GivenOptions given, string name)
    {
        var kriging = CovariateOptions.Read(given, isSimple: name == "simple") with
        {
            Window = WindowOptions.ReadTapered(given),
            NonNegativeWeights = given.Flag(NonNegative),
            Strata = given.Text(Strata) is { } source
                ? new(source, given.Text(StrataLayer), given.Text(StrataField)) { Blend = given.Number(Blend) ?? 0 }
                : null,
        };
        kriging = name == "indicator" ? kriging : WithTransform(kriging, given);
        if (name == "simple" && !kriging.Linear.IsSimple)
        {
            kriging = kriging with
            {
                Mean = kriging.Transform switch
                {
                    Algorithms.Transform.NormalScore => 0,
                    Algorithms.Transform.Rank => 0.5,
                    _ => throw new InputException(
                        "Simple kriging needs the field's mean. Give --mean, or use --method ordinary."
                    ),
                },
            };
        }

        return kriging with
        {
            Trend = (name == "ordinary" ? null : given.Integer(Trend, "none", 0))
                ?? (name == "universal" && kriging.ExternalDrifts.Count == 0 ? 1 : 0),
            Decluster = name == "disjunctive" ? ReadDecluster(given) : kriging.Decluster,
        };
    }

    private static double? ReadDecluster(GivenOptions given) =>
        "none".Equals(given.Text(Decluster), StringComparison.OrdinalIgnoreCase) ? 0
        : given.IsAuto(Decluster) ? null
        : given.Number(Decluster);

    public static DistributionOutputs ReadOutputs(GivenOptions given) =>
        new()
        {
            StandardError = given.Flag(StandardError),
            Quantiles = Ascending(given, Quantile),
            Interval = given.Number(Interval),
            Thresholds = Ascending(given, Threshold),
        };

    private static double[] Ascending(GivenOptions given, OptionSpec option) =>
        [.. given.Numbers(option).Distinct().Order()];
}
