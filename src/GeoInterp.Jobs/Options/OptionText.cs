using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using GeoInterp.Tables;

namespace GeoInterp.Jobs;

/// <summary>Choices written as options that can be pasted into a command.</summary>
internal static class OptionText
{
    public static string MethodName(Interpolator method) =>
        method switch
        {
            { Core: not null } => KrigingText.Name(method),
            InverseDistance => "idw",
            NearestNeighbour => "nearest",
            MovingAverage => "average",
            Triangulated triangulated => triangulated.Natural ? "natural" : "linear",
            RadialBasis => "rbf",
            TrendSurface => "trend",
            _ => "minimum-curvature",
        };

    public static string KernelName(RadialKernel kernel) =>
        kernel switch
        {
            RadialKernel.ThinPlate => "thin-plate",
            RadialKernel.Multiquadric => "multiquadric",
            RadialKernel.InverseMultiquadric => "inverse-multiquadric",
            _ => "gaussian",
        };

    public static string Method(Interpolator method) =>
        Join(
            $"--method {MethodName(method)}",
            method switch
            {
                { Core: { } kriging } => KrigingText.Settings(method, kriging),
                InverseDistance idw => Option("power", idw.Power),
                Triangulated { NearestOutside: true } => "--outside nearest",
                RadialBasis radial => Join(
                    $"--kernel {KernelName(radial.Kernel)}",
                    Option("kernel-scale", radial.KernelScale),
                    radial.Trend == RadialBasis.NoTrend ? "--trend none" : Option("trend", radial.Trend),
                    radial.Normalised ? "--normalised" : null,
                    Option("smoothing", radial.Smoothing > 0 ? radial.Smoothing : null)
                ),
                TrendSurface surface => Option("trend", surface.Trend),
                MinimumCurvature curvature => Option("tension", curvature.Tension),
                _ => null,
            }
        );

    public static string? Model(Interpolator method) =>
        KrigingText.Models(method) is { } text ? $"--model {Quote(text)}" : null;

    public static string Model(VariogramModel model) => $"--model {Quote(model.ToString())}";

    /// <summary>Null when there is nothing to say, as for the nearest sample at any distance.</summary>
    public static string? Window(Interpolator method) =>
        Window(method is NearestNeighbour ? method.Window with { MaxNeighbours = null } : method.Window)
            is { Length: > 0 } text
            ? text
            : null;

    private static string Window(Window window) =>
        Join(
            window.MaxNeighbours == Algorithms.Window.All
                ? "--max-neighbours all"
                : Option("max-neighbours", window.MaxNeighbours),
            Option("min-neighbours", window.MinNeighbours > 1 ? window.MinNeighbours : null),
            Option("radius", window.Radius),
            Option("max-gap", window.MaxGap),
            Option("sectors", window.Sectors),
            window.Smooth ? "--smooth" : null,
            window.Ellipse is { } ellipse
                ? $"--search-ellipse {Text.Exact(ellipse.Azimuth)} {Text.Exact(ellipse.Ratio)}"
                : null,
            Option("search-vertical", window.Vertical),
            Option("search-speed", window.Speed)
        );

    public static string All(Interpolator method) => Join(Method(method), Model(method), Window(method));

    /// <summary>The source and the options that chose its samples.</summary>
    public static string Input(InputRequest input)
    {
        var points = input.Points;
        var table = input.Points.Table;
        var other = input.CovariableSource;
        (string Name, object? Value)[] options =
        [
            ("value", input.Value),
            ("error-variance", input.ErrorField),
            ("resampling", input.Resampling == default ? null : input.Resampling),
            ("layer", points.Layer),
            ("where", points.Where),
            ("sql", points.Sql),
            ("x", points.X),
            ("y", points.Y),
            ("z", points.Z),
            ("time", points.Time),
            ("date-order", points.DateOrder),
            ("input-crs", points.DeclaredCrs),
            ("covariable-layer", other.Layer),
            ("covariable-where", other.Where),
            ("covariable-sql", other.Sql),
            ("covariable-x", other.X),
            ("covariable-y", other.Y),
            ("covariable-crs", other.DeclaredCrs),
            ("covariable-encoding", other.Table.Encoding),
            ("crs", input.Crs),
            ("encoding", table.Encoding),
            ("separator", table.Separator),
            ("decimal", table.Decimal),
            ("below-limit", table.BelowLimit),
            ("duplicates", input.Duplicates == default ? null : input.Duplicates),
            .. points.Excluded.Select(place => ("exclude", (object?)$"{Text.Exact(place.X)},{Text.Exact(place.Y)}")),
            .. input
                .MissingCodes.Select(Text.Exact)
                .Concat(table.MissingWords)
                .Select(code => ("missing", (object?)code)),
        ];
        return Command(
            options
                .Where(option => option.Value is not null)
                .SelectMany(option =>
                    new[] { $"--{option.Name}", option.Value as string ?? $"{option.Value}".ToLowerInvariant() }
                )
                .Prepend(points.Source)
        );
    }

    /// <summary>A setting as the command line spells it: MaxNeighbours is --max-neighbours.</summary>
    public static string Spell(Setting setting) =>
        "-"
        + string.Concat(
            setting.Name.Select(letter => char.IsUpper(letter) ? $"-{char.ToLowerInvariant(letter)}" : $"{letter}")
        );

    /// <summary>A text with each setting that it names as an option.</summary>
    public static string Spell(string text) =>
        text.Contains(Diagnostic.Mark) ? new Diagnostic(text).Spell(Spell) : text;

    public static string Join(params string?[] options) =>
        Spell(string.Join(' ', options.Where(option => !string.IsNullOrEmpty(option))));

    /// <summary>A command line for a POSIX shell, without passwords.</summary>
    public static string Command(IEnumerable<string> words) =>
        string.Join(' ', words.Select(word => Quote(PostgisConnection.Redact(Spell(word)))));

    public static string Quote(string word) =>
        word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || "-_./:=@+,%".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''")}'";

    public static string? Option(string name, double? value) =>
        value is { } number ? $"--{name} {Text.Exact(number)}" : null;
}
