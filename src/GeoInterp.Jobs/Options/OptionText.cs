using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>
/// Settings written as options that can be pasted into a command. It lies below the command line because every raster
/// embeds its options, also one that is written from C#.
/// </summary>
internal static class OptionText
{
    /// <summary>A setting as the command line spells it: MaxNeighbours is --max-neighbours.</summary>
    public static string Spell(Setting setting) => $"--{Text.Hyphenated(setting.Name)}";

    /// <summary>A text with each setting that it names as an option.</summary>
    public static string Spell(string text) =>
        text.Contains(Diagnostic.Mark) ? new Diagnostic(text).Spell(Spell) : text;

    /// <summary>The settings as options. Null where there are none.</summary>
    public static string? Of(SettingList settings) =>
        settings.Count == 0 ? null : Command(settings.SelectMany(one => one.Words.Prepend(Spell(one.Setting))));

    public static string? Option(Setting setting, double? value) => Of(new() { { setting, value } });

    public static string Method(Interpolator method) => Join(Of(method.Settings));

    public static string? Model(string? text) => text is null ? null : $"{Spell(Setting.Model)} {Quote(text)}";

    public static string? Model(Interpolator method) => Model(method.ModelText);

    public static string? Window(Interpolator method) => Of(method.WindowSettings);

    public static string All(Interpolator method) => Join(Method(method), Model(method), Window(method));

    /// <summary>The source and the options that chose its samples.</summary>
    public static string Input(InputRequest input)
    {
        var points = input.Points;
        var table = points.Table;
        var other = input.CovariableSource;
        var settings = new SettingList
        {
            { Setting.Value, input.Value },
            { Setting.ErrorVariance, input.ErrorField },
            { Setting.Resampling, input.Resampling == default ? null : Word(input.Resampling) },
            { Setting.Layer, points.Layer },
            { Setting.Where, points.Where },
            { Setting.Sql, points.Sql },
            { Setting.X, points.X },
            { Setting.Y, points.Y },
            { Setting.Z, points.Z },
            { Setting.Time, points.Time },
            { Setting.DateOrder, Word(points.DateOrder) },
            { Setting.InputCrs, points.DeclaredCrs },
            { Setting.Layer.Of(Setting.Covariable), other.Layer },
            { Setting.Where.Of(Setting.Covariable), other.Where },
            { Setting.Sql.Of(Setting.Covariable), other.Sql },
            { Setting.X.Of(Setting.Covariable), other.X },
            { Setting.Y.Of(Setting.Covariable), other.Y },
            { Setting.Crs.Of(Setting.Covariable), other.DeclaredCrs },
            { Setting.Encoding.Of(Setting.Covariable), other.Table.Encoding },
            { Setting.Crs, input.Crs },
            { Setting.Encoding, table.Encoding },
            { Setting.Separator, table.Separator },
            { Setting.Decimal, Word(table.Decimal) },
            { Setting.BelowLimit, Word(table.BelowLimit) },
            { Setting.Duplicates, input.Duplicates == default ? null : Word(input.Duplicates) },
            { Setting.Exclude, points.Excluded.Select(place => $"{Text.Exact(place.X)},{Text.Exact(place.Y)}") },
            { Setting.Missing, input.MissingCodes.Select(Text.Exact).Concat(table.MissingWords) },
        };
        return Join(Command([points.Source]), Of(settings));

        static string? Word(Enum? choice) => choice is null ? null : Text.Hyphenated(choice);
    }

    /// <summary>Options with spaces between them, and with each setting that they name spelled.</summary>
    public static string Join(params string?[] options) =>
        Spell(string.Join(' ', options.Where(option => !string.IsNullOrEmpty(option))));

    /// <summary>A command line for a POSIX shell, without passwords.</summary>
    public static string Command(IEnumerable<string> words) =>
        string.Join(' ', words.Select(word => Quote(PostgisConnection.Redact(word))));

    public static string Quote(string word) =>
        word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || "-_./:=@+,%".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''")}'";
}
