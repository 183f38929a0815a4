using GeoInterp.Gdal;
using GeoInterp.Tables;
using static GeoInterp.Cli.OptionTraits;

namespace GeoInterp.Cli;

// What is read, where it is estimated, and what is written.
internal static partial class OptionTable
{
    private const string WithZ = "use with --z";
    private const string WithTime = "use with --time";

    public static readonly OptionGroup InputGroup = new("Input");
    public static readonly Option Value = Row(InputGroup, Setting.Value, "FIELD", Usual)
        .Says("The field to interpolate. @z is the geometry's Z.");
    public static readonly Option Layer = Row(InputGroup, Setting.Layer, "NAME", Usual)
        .Says("The layer, table or sheet, where there are several.");
    public static readonly Option Where = Row(InputGroup, Setting.Where, "CONDITION")
        .Says("Keep the features that meet this SQL condition.");
    public static readonly Option Sql = Row(InputGroup, Setting.Sql, "QUERY")
        .Says("Take the points from this SELECT statement.");
    public static readonly Option X = Row(InputGroup, Setting.X, "COLUMN", Usual)
        .Says("A table's column of eastings or longitudes.");
    public static readonly Option Y = Row(InputGroup, Setting.Y, "COLUMN", Usual)
        .Says("A table's column of northings or latitudes.");
    public static readonly Option InputCrs = Row(InputGroup, Setting.InputCrs, "CRS", Usual | NamesCrsOrFile)
        .Says("The CRS that the input is in, such as EPSG:25832.");
    public static readonly Option Crs = Row(InputGroup, Setting.Crs, "CRS", Usual | NamesCrsOrFile)
        .Says("Reproject to this CRS, and write in it. Default: the input's.");
    public static readonly Option Missing = Row(InputGroup, Setting.Missing, "CODE", Repeats)
        .Says("A number or word that marks a missing value. May be repeated.");
    public static readonly Option Duplicates = Row(InputGroup, Setting.Duplicates, "RULE", typeof(Duplicates))
        .Says("For points at one place: mean (default), median, min, max, first, last or error.");
    public static readonly Option BelowLimit = Row(InputGroup, Setting.BelowLimit, "RULE", typeof(BelowLimit))
        .Says("For values such as <0.5: skip, zero, half or limit.");
    public static readonly Option Decimal = Row(InputGroup, Setting.Decimal, "MARK", typeof(DecimalMark))
        .Says("point or comma, where a table leaves it in doubt.");
    public static readonly Option Separator = Row(InputGroup, Setting.Separator, "MARK")
        .OneOf("comma", "semicolon", "tab", "pipe", "space")
        .Says("A character, or comma, semicolon, tab, pipe or space.");
    public static readonly Option Encoding = Row(InputGroup, Setting.Encoding, "NAME")
        .Says("A table's encoding, such as windows-1250.");

    public static readonly OptionGroup ExclusionGroup = new("Input");
    public static readonly Option Exclude = Row(ExclusionGroup, Setting.Exclude, "X,Y", Repeats)
        .Says("Leave out the sample at this place, in the CRS of the work. May be repeated.");

    public static readonly OptionGroup DepthTimeGroup = new("Depth or time");
    public static readonly Option Z = Row(DepthTimeGroup, Setting.Z, "FIELD")
        .Says("A height or a depth. @z is the geometry's Z.");
    public static readonly Option Time = Row(DepthTimeGroup, Setting.Time, "FIELD")
        .Says("The dates of the samples, or times as numbers.");
    public static readonly Option DateOrder = Row(DepthTimeGroup, Setting.DateOrder, "ORDER", typeof(DateOrder))
        .For(WithTime)
        .Says("dmy, mdy or ymd, where the dates leave it in doubt.");

    /// <summary>The levels or times of a grid.</summary>
    public static readonly OptionGroup LevelGroup = new("Depth or time");
    public static readonly Option Level = Row(LevelGroup, Setting.Level, "Z", Repeats)
        .For(WithZ)
        .Says("A level to map. May be repeated.");
    public static readonly Option Levels = Row(LevelGroup, Setting.Levels, "FIRST LAST STEP")
        .For("grids with --z")
        .Says("Even levels, a band each. Default: about ten through the samples.");
    public static readonly Option Thickness = Row(LevelGroup, Setting.Thickness, "HEIGHT")
        .For("use with --z and --block")
        .Says("The height of a block. Default: the step of --levels.");
    public static readonly Option When = Row(LevelGroup, Setting.When, "TIME", Repeats)
        .For(WithTime)
        .Says("A time to map: a date, latest (default), or as in latest-7. May be repeated.");
    public static readonly Option Period = Row(LevelGroup, Setting.Period, "FIRST LAST STEP")
        .For("grids with --time")
        .Says("Even times, a band each. The step is in days, or in hours as in 6h.");

    public static readonly OptionGroup TargetLevelGroup = new("Depth or time");
    public static readonly Option AtZ = Row(TargetLevelGroup, Setting.AtZ, "FIELD")
        .For("--at with --z, and without --level")
        .Says("The targets' heights. Default: the field named like --z.");
    public static readonly Option AtTime = Row(TargetLevelGroup, Setting.AtTime, "FIELD")
        .For("--at with --time, and without --when")
        .Says("The targets' times. Default: the field named like --time.");

    public static readonly OptionGroup GridGroup = new("Grid");
    public static readonly Option CellSize = Row(GridGroup, Setting.CellSize, "SIZE", Usual)
        .Says("In the CRS's units. Default: a round size that suits the samples.");
    public static readonly Option Extent = Row(GridGroup, Setting.Extent, "XMIN YMIN XMAX YMAX", Usual)
        .Says("Outer edges. Default: around the samples or the mask.");
    public static readonly Option Like = Row(GridGroup, Setting.Like, "RASTER", NamesFile)
        .Says("Copy this raster's grid and CRS.");
    public static readonly Option Mask = Row(GridGroup, Setting.Mask, "POLYGONS", Usual | NamesFileOrHull)
        .OneOf("convex-hull", "concave-hull")
        .Says("Keep the cells whose centres are in these polygons, or in the samples' convex-hull or concave-hull.");
    public static readonly Option MaskLayer = Row(GridGroup, Setting.MaskLayer, "NAME")
        .Says("The mask's layer, where there are several.");

    public static readonly OptionGroup TargetGroup = new("Targets");
    public static readonly Option At = Row(TargetGroup, Setting.At, "TARGETS", Usual | NamesFile | SecondSource)
        .Says("The points to estimate at, or the polygons to average over.");

    public static readonly OptionGroup OutputGroup = new("Output");
    public static readonly Option Output = Row(OutputGroup, new("Output"), "TABLE", Usual | NamesFile)
        .Aliased("-o")
        .Says("A .csv, .gpkg, .shp, .geojson or .fgb file, or a PostGIS connection.");
    public static readonly Option Table = Row(OutputGroup, Setting.Table, "NAME")
        .For("-o with a PostGIS connection")
        .Says("The table to write, when -o is a PostGIS connection.");

    public static readonly OptionGroup VarianceGroup = new("Output");
    public static readonly Option Variance = Row(VarianceGroup, new("Variance"), "RASTER", NamesFile)
        .For("kriging to files, without --no-variance")
        .Says("Default: the estimate's name with _variance.");
    public static readonly Option NoVariance = Row(VarianceGroup, new("NoVariance"))
        .For(Kriged)
        .Says("Write the estimate alone.");

    public static readonly OptionGroup DistributionGroup = new("Output");
    public static readonly Option StandardError = Row(DistributionGroup, new("StandardError"))
        .For(WithDistribution)
        .Says("Also give the root of the variance.");
    public static readonly Option Quantile = Row(DistributionGroup, Setting.Quantile, "P", Repeats)
        .For(WithDistribution)
        .Says("Also give this quantile: 0.5 is the median. May be repeated.");
    public static readonly Option PredictionInterval = Row(DistributionGroup, Setting.PredictionInterval, "P")
        .For(WithDistribution)
        .Says("Also give the prediction interval of this probability, such as 0.95.");

    public static readonly OptionGroup StorageGroup = new("Output");
    public static readonly Option Type = Row(StorageGroup, Setting.Type, "TYPE", typeof(CellType))
        .Says("float32 or float64. Default: float32, unless the values need more.");
    public static readonly Option Cog = Row(StorageGroup, new("Cog"))
        .For("files")
        .Says("Write Cloud-Optimised GeoTIFFs.");
    public static readonly Option Co = Row(StorageGroup, Setting.Co, "KEY=VALUE", Repeats)
        .For("files")
        .Says("A GDAL creation option. May be repeated.");

    public static readonly OptionGroup TableOutputGroup = new("Output");
    public static readonly Option Totals = Row(TableOutputGroup, Setting.Totals)
        .Says("For polygons, also give the area, and the results times the area.");
    public static readonly Option Weights = Row(TableOutputGroup, Setting.Weights, "FILE.csv", NamesFile | OfOneField)
        .For(
            "methods that have one weighted sum: not rbf, trend, minimum-curvature, indicator, disjunctive, strata or "
                + "factorial kriging, and not with --bounds"
        )
        .Says("Also write each target's weights and Lagrange multiplier.");

    public static readonly OptionGroup ResidualGroup = new("Output");
    public static readonly Option Residuals = Row(ResidualGroup, new("Residuals"), "TABLE", NamesFile | OfOneField)
        .For("methods that are not exact: trend, average, a smoothed rbf, and kriging with a measurement error")
        .Says("Also write each sample beside the surface at its place.");

    public static readonly OptionGroup GateGroup = new(
        "Quality gates (a map that fails one is not written, and the exit code is 3)"
    );
    public static readonly Option MinSamples = Row(GateGroup, Setting.MinSamples, "N", QualityGate)
        .Says("The least number of samples.");
    public static readonly Option MaxRmse = Row(GateGroup, Setting.MaxRmse, "ERROR", QualityGate | OfOneField)
        .Says("The largest leave-one-out RMSE.");
    public static readonly Option MaxEmpty = Row(GateGroup, Setting.MaxEmpty, "SHARE", QualityGate)
        .Says("The largest share of empty cells within the mask, from 0 to 1.");

    /// <summary>The input of a command whose --value may be repeated.</summary>
    public static OptionGroup SeveralFieldsInputGroup =>
        InputGroup.With([Value.Reworded($"{Value.Help} May be repeated.").With(Repeats), .. ExclusionGroup.Options]);

    /// <summary>The output of a command that writes lines or polygons.</summary>
    public static OptionGroup LayerOutputGroup =>
        OutputGroup.With(
            Output.Reworded("LAYER", "A .gpkg, .shp, .geojson, .fgb or .csv file, or a PostGIS connection.")
        );

    /// <summary>The mask of a command that writes polygons.</summary>
    public static Option[] LayerMask =>
        [
            Mask.Reworded("A layer of polygons, or the samples' convex-hull or concave-hull."),
            MaskLayer.For("use with --mask"),
        ];
}
