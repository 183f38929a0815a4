using GeoInterp.Gdal;
using static GeoInterp.Cli.OptionTraits;

namespace GeoInterp.Cli;

// The methods and their settings. A row with Sets needs no other line: every method that is read passes through it.
internal static partial class OptionTable
{
    private const string Kriged = "kriging";
    private const string WithDistribution = "kriging other than --method indicator";
    private const string Linear = "--method ordinary, simple or universal";
    private const string Radial = "--method rbf";
    private const string WithFactors = "use with --factors";
    private const string Searching = "methods that search for neighbours";
    private const string Weighing = "methods that weigh several samples in a window";

    public static readonly string[] KrigingMethods = ["ordinary", "simple", "universal", "indicator", "disjunctive"];
    public static readonly string[] OtherMethods =
    [
        "idw",
        "nearest",
        "average",
        "linear",
        "natural",
        "rbf",
        "trend",
        "minimum-curvature",
    ];

    /// <summary>The options that grid, predict, validate and simulate all have.</summary>
    public static readonly OptionGroup MethodGroup = new("Method");
    public static readonly Option Method = Row(MethodGroup, Setting.Method, "NAME", Usual)
        .OneOf([.. KrigingMethods, .. OtherMethods])
        .Says($"ordinary (default), {Text.List(KrigingMethods[1..], "or")} kriging; {Text.List(OtherMethods, "or")}.");
    public static readonly Option Model = Row(MethodGroup, Setting.Model, "MODEL", Usual)
        .For(Kriged)
        .Says(
            "The variogram, such as 'nugget(18) + gaussian(psill=346, range=1890)'. What is left out is fitted. "
                + "Default: auto."
        );
    public static readonly Option Fit = Row(MethodGroup, Setting.Fit, "METHOD", typeof(FitMethod))
        .For("kriging with a model that has open parameters")
        .Says("How to fit open parameters: reml (default), wls or ols.");
    public static readonly Option FitCloud = Row(MethodGroup, Setting.FitCloud)
        .For("--fit wls or ols")
        .Says("With wls or ols, fit single pairs in place of lags.");
    public static readonly Option Trend = Row(MethodGroup, Setting.Trend, "DEGREE|none")
        .For("--method universal, indicator, trend or rbf")
        .Says("The polynomial of universal or trend (default 1), or that added to rbf.");
    public static readonly Option Bounds = Row(MethodGroup, Setting.Bounds, "MIN MAX")
        .OneOf("none")
        .Sets<Interpolator>((method, given, row) => method with { Bounds = ReadBounds(given, row) })
        .Says("Keep estimates, quantiles and realisations within these. none leaves a side open.");

    public static readonly OptionGroup BlockGroup = new("Method");
    public static readonly Option Block = Row(BlockGroup, Setting.Block, "N")
        .For(Kriged)
        .Says("Estimate the average over a cell, from N x N points in it.");

    public static readonly OptionGroup DeterministicGroup = new("Methods other than kriging");
    public static readonly Option Power = Row(DeterministicGroup, Setting.Power, "P|auto")
        .For("--method idw")
        .Sets<InverseDistance>((idw, given, row) => idw with { Power = given.NumberOrAuto(row, byDefault: 2) })
        .Says("The power of the distance, for idw. Default: 2.");
    public static readonly Option Outside = Row(DeterministicGroup, Setting.Outside, "RULE")
        .For("--method linear or natural")
        .OneOf("nodata", "nearest")
        .Sets<Triangulated>((mesh, given, row) => mesh with { NearestOutside = given.Word(row) == "nearest" })
        .Says("Beyond the hull, linear and natural give nodata (default) or nearest.");
    public static readonly Option Kernel = Row(DeterministicGroup, Setting.Kernel, "NAME", typeof(RadialKernel))
        .For(Radial)
        .Says("For rbf: thin-plate (default), multiquadric, inverse-multiquadric or gaussian.");
    public static readonly Option KernelScale = Row(DeterministicGroup, Setting.KernelScale, "DISTANCE")
        .For(Radial)
        .Sets<RadialBasis>((rbf, given, row) => rbf with { KernelScale = given.NumberOrAuto(row) })
        .Says("Its scale. Default: chosen by cross-validation.");
    public static readonly Option Normalised = Row(DeterministicGroup, Setting.Normalised)
        .For(Radial)
        .Sets<RadialBasis>((rbf, given, row) => rbf with { Normalised = given.Flag(row) })
        .Says("Divide by the sum of the basis functions.");
    public static readonly Option Smoothing = Row(DeterministicGroup, Setting.Smoothing, "AMOUNT")
        .For(Radial)
        .Sets<RadialBasis>((rbf, given, row) => rbf with { Smoothing = given.Number(row) ?? 0 })
        .Says("Let an rbf surface miss the samples. Try 0.01 to 1.");
    public static readonly Option Tension = Row(DeterministicGroup, Setting.Tension, "T")
        .For("--method minimum-curvature")
        .Sets<MinimumCurvature>((plate, given, row) => plate with { Tension = given.Number(row) ?? 0 })
        .Says("For minimum-curvature: from 0 (default) to below 1.");

    public static readonly OptionGroup KrigingGroup = new("Kriging");
    public static readonly Option Mean = Row(KrigingGroup, Setting.Mean, "VALUE", NamesFieldOrFile | OfOneField)
        .For("--method simple")
        .Says("The known mean, for simple kriging: a number, or [FIELD=]RASTER.");
    public static readonly Option Drift = Row(KrigingGroup, Setting.Drift, "[FIELD=]RASTER")
        .With(Usual | Repeats | NamesFieldOrFile)
        .For(Kriged)
        .Says("A quantity that the mean follows. FIELD gives it at the samples. May be repeated.");
    public static readonly Option Covariable = Row(KrigingGroup, Setting.Covariable, "FIELD[=INPUT]")
        .With(Repeats | NamesFieldOrFile | SecondSource)
        .For(Kriged)
        .Says("Co-krige with this field, of the same or other points or of a raster. May be repeated.");
    public static readonly Option CovariableTransform = Row(KrigingGroup, Setting.CovariableTransform, "log|none")
        .With(Repeats)
        .For("use with --covariable")
        .Says("For all covariables, or each in turn. Default: log for skewed ones under --transform.");
    public static readonly Option CovariableMean = Row(KrigingGroup, Setting.CovariableMean, "VALUE", Repeats)
        .For("--method simple with --covariable")
        .Says("Each covariable's mean, in turn. Default: that of its samples.");
    public static readonly Option CovariableNeighbours = Row(KrigingGroup, Setting.CovariableNeighbours, "N|all")
        .With(Repeats)
        .For("use with --covariable")
        .Says("The quota of all covariables, or of each in turn. Default: --max-neighbours.");
    public static readonly Option Resampling = Row(KrigingGroup, Setting.Resampling, "METHOD", typeof(Resampling))
        .For("a raster given to --drift, --mean or --covariable")
        .Says("How a raster is read between cell centres: bilinear (default) or nearest.");
    public static readonly Option ErrorVariance = Row(KrigingGroup, Setting.ErrorVariance, "FIELD", OfOneField)
        .For(Kriged)
        .Says("The variance of each measurement's error.");
    public static readonly Option Transform = Row(KrigingGroup, Setting.Transform, "NAME", typeof(Transform))
        .With(Usual)
        .For("--method ordinary, simple or universal")
        .Says("Krige on another scale: log, box-cox, normal-score, rank or none.");
    public static readonly Option Lambda = Row(KrigingGroup, Setting.Lambda, "POWER")
        .For("--transform box-cox")
        .Says("The power of box-cox, from 0 to 2. Default: fitted.");
    public static readonly Option Decluster = Row(KrigingGroup, Setting.Decluster, "SIZE|none")
        .For("--transform normal-score or rank, and --method disjunctive")
        .Says("The cells in which samples share one weight in the histogram. Default: chosen.");
    public static readonly Option Threshold = Row(KrigingGroup, Setting.Threshold, "VALUE", Repeats)
        .For("kriging; in validate, for --method indicator")
        .Says("Give the probability of exceeding this value. May be repeated.");
    public static readonly Option Categories = Row(KrigingGroup, Setting.Categories)
        .For("--method indicator")
        .Says("The value is a class: give the probability of each.");
    public static readonly Option Strata = Row(KrigingGroup, Setting.Strata, "POLYGONS", NamesFile)
        .For(Kriged)
        .Says("Krige within each polygon, from its own samples and model.");
    public static readonly Option StrataLayer = Row(KrigingGroup, Setting.StrataLayer, "NAME")
        .For("use with --strata")
        .Says("Their layer, where there are several.");
    public static readonly Option StrataField = Row(KrigingGroup, Setting.StrataField, "FIELD")
        .For("use with --strata")
        .Says("Polygons with one value of this field form one stratum.");
    public static readonly Option Blend = Row(KrigingGroup, Setting.Blend, "DISTANCE")
        .For("use with --strata")
        .Says("Blend strata over this distance on each side of a boundary.");
    public static readonly Option NonNegativeWeights = Row(KrigingGroup, Setting.NonNegativeWeights)
        .For(Kriged)
        .Sets<Kriging>((kriging, given, row) => kriging with { NonNegativeWeights = given.Flag(row) })
        .Says("Set negative weights to 0, so that estimates stay within the data.");

    public static readonly OptionGroup FactorialGroup = new("Factorial kriging");
    public static readonly Option Component = Row(FactorialGroup, Setting.Component, "TERM", Repeats)
        .For(Linear)
        .Says("Map only this part: mean, nugget, or a term's family or number in --model. May be repeated.");
    public static readonly Option Filter = Row(FactorialGroup, Setting.Filter, "TERM", Repeats)
        .For(Linear)
        .Says("Map all but this part. May be repeated.");

    public static readonly OptionGroup FieldGroup = new("Several fields (repeat --value; part their models with |)");
    public static readonly Option Factors = Row(FieldGroup, Setting.Factors, "pca|maf")
        .Says("Work on the fields' principal components or maximum autocorrelation factors.");
    public static readonly Option FactorLag = Row(FieldGroup, Setting.FactorLag, "DISTANCE")
        .For("--factors maf")
        .Says("The lag at which maf are uncorrelated. Default: about twice the samples' spacing.");
    public static readonly Option KeepFactors = Row(FieldGroup, Setting.KeepFactors, "N")
        .For(WithFactors)
        .Says("Use only the first N. Default: all.");
    public static readonly Option WriteFactors = Row(FieldGroup, new("WriteFactors"))
        .For(WithFactors)
        .Says("Also write the kriged factors.");

    public static readonly OptionGroup WindowGroup = new(
        "Window (with none of these, one is chosen that leaves nothing empty)"
    );
    public static readonly Option MaxNeighbours = Row(WindowGroup, Setting.MaxNeighbours, "N|all", Usual)
        .For(Weighing)
        .Says("Use at most this many of the nearest samples.");
    public static readonly Option MinNeighbours = Row(WindowGroup, Setting.MinNeighbours, "N")
        .For(Weighing)
        .Says("With fewer samples, give no estimate. Default: 1.");
    public static readonly Option Radius = Row(WindowGroup, Setting.Radius, "DISTANCE", Usual)
        .For(Searching)
        .Says("Use no sample farther than this. Alone, it takes all within it.");
    public static readonly Option MaxGap = Row(WindowGroup, Setting.MaxGap, "DISTANCE")
        .Says("Give no estimate where the nearest sample is farther.");
    public static readonly Option Sectors = Row(WindowGroup, Setting.Sectors, "N")
        .For(Weighing)
        .Says("Take an equal share of the neighbours from each of N directions.");
    public static readonly Option SearchEllipse = Row(WindowGroup, Setting.SearchEllipse, "AZIMUTH RATIO")
        .For(Searching)
        .Says("Search farther along the azimuth, by 1/RATIO.");
    public static readonly Option SearchVertical = Row(WindowGroup, Setting.SearchVertical, "RATIO")
        .For($"{Searching}, with --z")
        .Says("With --z, search this share as far up and down as across.");
    public static readonly Option SearchSpeed = Row(WindowGroup, Setting.SearchSpeed, "SPEED")
        .For("kriging with --time")
        .Says("With --time, the distance that a day counts for in the search. Default: from the model.");
    public static readonly Option Smooth = Row(WindowGroup, Setting.Smooth)
        .For("kriging, idw and average")
        .Says("Fade the farthest neighbours, so that the surface has no seams.");

    /// <summary>The settings of a method, as grid and predict list them.</summary>
    public static OptionGroup[] MethodSettingGroups =>
        [DeterministicGroup, KrigingGroup, FactorialGroup, FieldGroup, WindowGroup, LagGroup];

    private static ValueBounds? ReadBounds(GivenOptions given, Option row)
    {
        return given.Texts(row) is [var min, var max] ? new(Read(min), Read(max)) : null;

        double? Read(string text) =>
            text.Equals("none", StringComparison.OrdinalIgnoreCase) ? null : given.ParseNumber(row, text);
    }
}
