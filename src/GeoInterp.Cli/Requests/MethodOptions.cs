using static GeoInterp.Cli.OptionTable;
using static GeoInterp.Cli.WindowOptions;

namespace GeoInterp.Cli;

/// <summary>The method and its settings.</summary>
internal static class MethodOptions
{
    public static bool AsksForAll(GivenOptions given) => given.Is(Method, "all");

    public static Interpolator ReadOne(GivenOptions given)
    {
        InputException.Unless(!AsksForAll(given), $"{Method} all is for validate, which ranks the methods.");
        var method = Read(given, extras: true)[0];
        return method is Kriging { IsPlain: true } kriging ? WithComponents(kriging, given) : method;
    }

    /// <summary>Each method, with each of its models or kernels.</summary>
    public static Interpolator[] Read(GivenOptions given, bool extras) =>
        [
            .. given
                .Texts(Method)
                .DefaultIfEmpty(given.Peek(Trend) ? "universal" : "ordinary")
                .Select(name => name.ToLowerInvariant())
                .Distinct()
                .SelectMany(name => Read(given, name, extras))
                .Distinct(),
        ];

    /// <summary>The table of --residuals, which only a method that can miss its samples has.</summary>
    public static string? ReadResiduals(GivenOptions given, Interpolator method)
    {
        var canMiss = method switch
        {
            TrendSurface or MovingAverage or RadialBasis { Smoothing: > 0 } => true,
            Kriging { IsPlain: true } kriging => kriging.HasErrorTerm || given.Flag(ErrorVariance),
            _ => false,
        };
        return canMiss ? given.Text(OptionTable.Residuals) : null;
    }

    private static IEnumerable<Interpolator> Read(GivenOptions given, string name, bool extras) =>
        name switch
        {
            // Ranked beside universal kriging, ordinary kriging shows what the drift is worth.
            "ordinary" when given.Is(Method, "universal") => KrigingOptions
                .Read(given, name, extras)
                .Select(kriging => kriging with { ExternalDrifts = [] }),
            _ when KrigingMethods.Contains(name) => KrigingOptions.Read(given, name, extras),
            "all" =>
            [
                .. KrigingOptions.Read(given, "ordinary", extras: false),
                .. AllDeterministic(given).Select(method => given.ApplyTo(method, onlyShared: true)),
            ],
            _ => ReadDeterministic(given, name).Select(method => given.ApplyTo(method)),
        };

    private static IEnumerable<Interpolator> ReadDeterministic(GivenOptions given, string name) =>
        name switch
        {
            "idw" => [new InverseDistance { Window = ReadTapered(given) }],
            "nearest" => [new NearestNeighbour { Window = ReadReach(given) }],
            "average" => [new MovingAverage { Window = ReadTapered(given) }],
            "linear" or "natural" => [new Triangulated { Natural = name == "natural", Window = ReadGap(given) }],
            "rbf" => ReadRadialBases(given),
            "trend" => [new TrendSurface { Trend = given.Integer(Trend) ?? 1, Window = ReadGap(given) }],
            "minimum-curvature" => [new MinimumCurvature { Window = ReadWindow(given) }],
            _ => throw GivenOptions.NotAmong(Method, name, Method.Choices),
        };

    /// <summary>
    /// Every method that needs no setting, at its best, and reaching every sample so that all are scored.
    /// </summary>
    private static Interpolator[] AllDeterministic(GivenOptions given)
    {
        var window = ReadWindow(given);
        var linear = new Triangulated { NearestOutside = true, Window = ReadGap(given) };
        return
        [
            new InverseDistance { Power = null, Window = window },
            new NearestNeighbour { Window = ReadReach(given) },
            new MovingAverage { Window = window },
            linear,
            linear with
            {
                Natural = true,
            },
            .. Enum.GetValues<RadialKernel>().Select(kernel => new RadialBasis { Kernel = kernel, Window = window }),
            .. Enumerable.Range(1, 3).Select(degree => new TrendSurface { Trend = degree, Window = ReadGap(given) }),
            new MinimumCurvature { Tension = 0.25, Window = window },
        ];
    }

    private static IEnumerable<Interpolator> ReadRadialBases(GivenOptions given) =>
        given
            .Texts(Kernel)
            .DefaultIfEmpty(given.Flag(Normalised) ? "multiquadric" : "thin-plate")
            .Select(name => new RadialBasis
            {
                Kernel = GivenOptions.ParseChoice<RadialKernel>(Kernel, name),
                Trend = given.Integer(Trend, "none", RadialBasis.NoTrend),
                Window = ReadWindow(given),
            });

    /// <summary>Adds the terms of the model that factorial kriging maps alone, or leaves out.</summary>
    private static Kriging WithComponents(Kriging kriging, GivenOptions given)
    {
        var kept = given.Texts(Component);
        var filtered = given.Texts(Filter);
        InputException.Unless(
            kept.Length == 0 || filtered.Length == 0,
            "Name what to map with --component, or what to leave out with --filter, but not both."
        );
        string[] terms = [.. kept, .. filtered];
        return terms.Length == 0
            ? kriging
            : kriging with
            {
                Components = Components.Parse(terms, filtered.Length > 0, kriging.Model),
            };
    }
}
