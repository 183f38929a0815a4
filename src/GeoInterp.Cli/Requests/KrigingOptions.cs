using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

/// <summary>The kriging family: its methods, models, transforms and strata.</summary>
internal static class KrigingOptions
{
    /// <summary>
    /// The method with each of its models. Without <paramref name="extras"/>, only an estimate and its variance are
    /// asked for.
    /// </summary>
    public static IEnumerable<Kriging> Read(GivenOptions given, string name, bool extras) =>
        given
            .Texts(Model)
            .Distinct()
            .DefaultIfEmpty("auto")
            .Select(text => (Kriging)given.ApplyTo(Read(given, name, ModelSet.ParseAll(text), extras)));

    /// <summary>
    /// The one method of a command that only kriges. Without --method, it is <paramref name="implied"/>.
    /// </summary>
    public static Kriging ReadOne(GivenOptions given, string implied)
    {
        var name = given.Text(Method)?.ToLowerInvariant() ?? implied;
        return Read(given, GivenOptions.ParseWord(Method, name, given.Row(Method).Choices), extras: false).Single();
    }

    public static Kriging WithTransform(Kriging kriging, GivenOptions given)
    {
        var transform = given.Choice<Transform>(OptionTable.Transform) ?? Algorithms.Transform.None;
        return kriging with
        {
            Transform = transform,
            Lambda = transform == Algorithms.Transform.BoxCox ? given.NumberOrAuto(Lambda) : null,
            Decluster = new Transformation(transform).UsesHistogram ? ReadDecluster(given) : null,
        };
    }

    private static Kriging Read(GivenOptions given, string name, ModelSet[] sets, bool extras)
    {
        var open = sets.SelectMany(set => set.All).FirstOrDefault(model => !model.IsComplete);
        var kriging = ReadSettings(given, name) with { Fitting = LagOptions.ReadFit(given, open) };
        if (name == "indicator")
        {
            var indicators = new Indicators
            {
                Models = sets,
                Thresholds = Ascending(given, Threshold),
                Categories = given.Flag(Categories) ? [] : null,
            };
            return kriging with { Indicators = indicators };
        }

        InputException.Unless(
            sets.Length == 1,
            $"Bars part the models of several indicators or fields. For one field and --method {name}, give one "
                + "--model."
        );
        return kriging.With(sets[0]) with
        {
            Outputs = extras ? ReadOutputs(given) : DistributionOutputs.None,
            IsDisjunctive = name == "disjunctive",
        };
    }

    private static Kriging ReadSettings(GivenOptions given, string name)
    {
        var kriging = CovariateOptions.Read(given, isSimple: name == "simple") with
        {
            Window = WindowOptions.ReadTapered(given),
            Strata = given.Text(Strata) is { } source
                ? new(source, given.Text(StrataLayer), given.Text(StrataField)) { Blend = given.Number(Blend) ?? 0 }
                : null,
        };
        if (name != "indicator")
        {
            kriging = WithTransform(kriging, given);
        }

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
        given.Is(Decluster, "none") ? 0 : given.NumberOrAuto(Decluster);

    public static DistributionOutputs ReadOutputs(GivenOptions given) =>
        new()
        {
            StandardError = given.Flag(StandardError),
            Quantiles = Ascending(given, Quantile),
            Interval = given.Number(PredictionInterval),
            Thresholds = Ascending(given, Threshold),
        };

    private static double[] Ascending(GivenOptions given, Option option) =>
        [.. given.Numbers(option).Distinct().Order()];
}
