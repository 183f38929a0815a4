using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using static GeoInterp.Cli.KrigingOptions;
using static GeoInterp.Cli.WindowOptions;

namespace GeoInterp.Cli;

/// <summary>The method and its settings.</summary>
internal static class MethodOptions
{
    private const string Radial = "--method rbf";
    private const string Every = "all";

    private static readonly string[] Names =
    [
        .. KrigingOptions.Methods,
        "idw",
        "nearest",
        "average",
        "linear",
        "natural",
        "rbf",
        "trend",
        "minimum-curvature",
    ];

    public static readonly OptionSpec Residuals = new(
        "residuals",
        "TABLE",
        "Also write each sample beside the surface at its place.",
        "methods that are not exact: trend, average, a smoothed rbf, and kriging with a measurement error"
    );

    private static readonly OptionSpec Method = new(
        "method",
        "NAME",
        $"ordinary (default), {Text.List(KrigingOptions.Methods[1..], "or")} kriging; "
            + $"{Text.List(Names.Except(KrigingOptions.Methods), "or")}."
    );
    private static readonly OptionSpec Power = new(
        "power",
        "P|auto",
        "The power of the distance, for idw. Default: 2.",
        "--method idw"
    );
    private static readonly OptionSpec Outside = new(
        "outside",
        "RULE",
        "Beyond the hull, linear and natural give nodata (default) or nearest.",
        "--method linear or natural"
    );
    private static readonly OptionSpec Kernel = new(
        "kernel",
        "NAME",
        "For rbf: thin-plate (default), multiquadric, inverse-multiquadric or gaussian.",
        Radial
    );
    private static readonly OptionSpec KernelScale = new(
        "kernel-scale",
        "DISTANCE",
        "Its scale. Default: chosen by cross-validation.",
        Radial
    );
    private static readonly OptionSpec Normalised = new(
        "normalised",
        "",
        "Divide by the sum of the basis functions.",
        Radial
    );
    private static readonly OptionSpec Smoothing = new(
        "smoothing",
        "AMOUNT",
        "Let an rbf surface miss the samples. Try 0.01 to 1.",
        Radial
    );
    private static readonly OptionSpec Tension = new(
        "tension",
        "T",
        "For minimum-curvature: from 0 (default) to below 1.",
        "--method minimum-curvature"
    );

    private enum Beyond
    {
        Nodata,
        Nearest,
    }

    /// <summary>With <paramref name="several"/>, the method, the model and the kernel may be repeated.</summary>
    public static OptionGroup Group(bool several, params OptionSpec[] more) =>
        new(
            several ? "Method (repeat --method, --model or --kernel to rank several, or give --method all)" : "Method",
            [
                Method with
                {
                    Repeats = several,
                },
                Model with
                {
                    Repeats = several,
                },
                LagOptions.Fit,
                LagOptions.FitCloud,
                .. more,
                Power,
                Outside,
                Kernel with
                {
                    Repeats = several,
                },
                KernelScale,
                Normalised,
                Smoothing,
                Trend,
                Tension,
            ]
        );

    public static bool AsksForAll(GivenOptions given) =>
        given.Texts(Method).Contains(Every, StringComparer.OrdinalIgnoreCase);

    public static Interpolator ReadOne(GivenOptions given) =>
        AsksForAll(given)
            ? throw new InputException("--method all is for validate, which ranks the methods.")
            : FactorialOptions.Apply(Read(given, extras: true)[0], given);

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

    public static string? ReadResiduals(GivenOptions given, Interpolator method) =>
        method
            is TrendSurface
                or MovingAverage
                or RadialBasis { Smoothing: > 0 }
                or Kriging { IsPlain: true, HasErrorTerm: true }
        || (method is Kriging { IsPlain: true } && given.Flag(CovariateOptions.ErrorVariance))
            ? given.Text(Residuals)
            : null;

    private static IEnumerable<Interpolator> Read(GivenOptions given, string name, bool extras) =>
        name switch
        {
            // Ranked beside universal kriging, ordinary kriging shows what the drift is worth.
            "ordinary" when given.Texts(Method).Contains("universal", StringComparer.OrdinalIgnoreCase) =>
                KrigingOptions.Read(given, name, extras).Select(kriging => kriging with { ExternalDrifts = [] }),
            _ when KrigingOptions.Methods.Contains(name) => KrigingOptions.Read(given, name, extras),
            "idw" =>
            [
                new InverseDistance
                {
                    Power = given.IsAuto(Power) ? null : given.Number(Power) ?? 2,
                    Window = ReadTapered(given),
                },
            ],
            "nearest" => [new NearestNeighbour { Window = ReadReach(given) }],
            "average" => [new MovingAverage { Window = ReadTapered(given) }],
            "linear" or "natural" =>
            [
                new Triangulated
                {
                    Natural = name == "natural",
                    NearestOutside = given.Choice<Beyond>(Outside) == Beyond.Nearest,
                    Window = ReadGap(given),
                },
            ],
            "rbf" => Radials(given),
            "trend" => [new TrendSurface { Trend = given.Integer(Trend) ?? 1, Window = ReadGap(given) }],
            "minimum-curvature" =>
            [
                new MinimumCurvature { Tension = given.Number(Tension) ?? 0, Window = ReadWindow(given) },
            ],
            Every => All(given),
            _ => throw GivenOptions.NotAmong(Method, name, Names),
        };

    /// <summary>
    /// Every method that needs no setting, at its best, and reaching every sample so that all are scored.
    /// </summary>
    private static IEnumerable<Interpolator> All(GivenOptions given) =>
        [
            .. KrigingOptions.Read(given, "ordinary", extras: false),
            new InverseDistance { Power = null, Window = ReadWindow(given) },
            new NearestNeighbour { Window = ReadReach(given) },
            new MovingAverage { Window = ReadWindow(given) },
            new Triangulated { NearestOutside = true, Window = ReadGap(given) },
            new Triangulated
            {
                NearestOutside = true,
                Natural = true,
                Window = ReadGap(given),
            },
            .. Enum.GetValues<RadialKernel>()
                .Select(kernel => new RadialBasis { Kernel = kernel, Window = ReadWindow(given) }),
            .. Enumerable.Range(1, 3).Select(degree => new TrendSurface { Trend = degree, Window = ReadGap(given) }),
            new MinimumCurvature { Tension = 0.25, Window = ReadWindow(given) },
        ];

    private static IEnumerable<Interpolator> Radials(GivenOptions given)
    {
        var kernels = Enum.GetValues<RadialKernel>()
            .ToDictionary(kernel => Text.Hyphenated(kernel), StringComparer.OrdinalIgnoreCase);
        return given
            .Texts(Kernel)
            .DefaultIfEmpty(given.Flag(Normalised) ? "multiquadric" : "thin-plate")
            .Select(name => new RadialBasis
            {
                Kernel = kernels.TryGetValue(name, out var kernel)
                    ? kernel
                    : throw GivenOptions.NotAmong(Kernel, name, kernels.Keys),
                KernelScale = given.IsAuto(KernelScale) ? null : given.Number(KernelScale),
                Trend = given.Integer(Trend, "none", RadialBasis.NoTrend),
                Normalised = given.Flag(Normalised),
                Smoothing = given.Number(Smoothing) ?? 0,
                Window = ReadWindow(given),
            });
    }
}
