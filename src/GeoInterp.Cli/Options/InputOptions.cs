using System.Globalization;
using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using GeoInterp.Tables;

namespace GeoInterp.Cli;

/// <summary>Where the samples are, and where tables of results go.</summary>
internal static class InputOptions
{
    public static readonly OptionSpec Value = new(
        "value",
        "FIELD",
        "The field to interpolate. @z is the geometry's Z."
    );
    public static readonly OptionSpec Table = new(
        "table",
        "NAME",
        "The table to write, when -o is a PostGIS connection.",
        "-o with a PostGIS connection"
    );
    public static readonly OptionSpec Exclude = new(
        "exclude",
        "X,Y",
        "Leave out the sample at this place, in the CRS of the work. May be repeated."
    )
    {
        Repeats = true,
    };

    private static readonly OptionSpec Layer = new(
        "layer",
        "NAME",
        "The layer, table or sheet, where there are several."
    );
    private static readonly OptionSpec Where = new(
        "where",
        "CONDITION",
        "Keep the features that meet this SQL condition."
    );
    private static readonly OptionSpec Sql = new("sql", "QUERY", "Take the points from this SELECT statement.");
    private static readonly OptionSpec X = new("x", "COLUMN", "A table's column of eastings or longitudes.");
    private static readonly OptionSpec Y = new("y", "COLUMN", "A table's column of northings or latitudes.");
    private static readonly OptionSpec InputCrs = new(
        "input-crs",
        "CRS",
        "The CRS that the input is in, such as EPSG:25832."
    );
    private static readonly OptionSpec Crs = new(
        "crs",
        "CRS",
        "Reproject to this CRS, and write in it. Default: the input's."
    );
    private static readonly OptionSpec Missing = new(
        "missing",
        "CODE",
        "A number or word that marks a missing value. May be repeated."
    )
    {
        Repeats = true,
    };
    private static readonly OptionSpec Duplicates = new(
        "duplicates",
        "RULE",
        "For points at one place: mean (default), median, min, max, first, last or error."
    );
    private static readonly OptionSpec BelowLimit = new(
        "below-limit",
        "RULE",
        "For values such as <0.5: skip, zero, half or limit."
    );
    private static readonly OptionSpec Decimal = new(
        "decimal",
        "MARK",
        "point or comma, where a table leaves it in doubt."
    );
    private static readonly OptionSpec Separator = new(
        "separator",
        "MARK",
        "A character, or comma, semicolon, tab, pipe or space."
    );
    private static readonly OptionSpec Encoding = new("encoding", "NAME", "A table's encoding, such as windows-1250.");

    public static OptionGroup Group { get; } =
        new(
            "Input",
            Value,
            Layer,
            Where,
            Sql,
            X,
            Y,
            InputCrs,
            Crs,
            Missing,
            Duplicates,
            BelowLimit,
            Decimal,
            Separator,
            Encoding
        );

    public static InputRequest Read(GivenOptions given)
    {
        if (!given.HasInput)
        {
            var stray = Array.Find(Group.Options, option => option != Crs && given.Peek(option));
            InputException.Unless(
                stray is null,
                $"{stray} describes the INPUT, and there is none. Name it, or leave that out."
            );
            return new(ThirdOptions.Add(new(""), given), null) { Crs = given.Text(Crs) };
        }

        var codes = given
            .Texts(Missing)
            .Select(text =>
                (Text: text, IsNumber: NumberText.TryParse(text, out var code) && double.IsFinite(code), Code: code)
            )
            .ToArray();
        var source = new SourceRequest(given.Input)
        {
            Layer = given.Text(Layer),
            Where = given.Text(Where),
            Sql = given.Text(Sql),
            X = given.Text(X),
            Y = given.Text(Y),
            Excluded = Array.ConvertAll(given.Texts(Exclude), Place),
            DeclaredCrs = given.Text(InputCrs),
            Table = new TableOptions
            {
                MissingWords = [.. codes.Where(code => !code.IsNumber).Select(code => code.Text)],
                BelowLimit = given.Choice<BelowLimit>(BelowLimit),
                Decimal = given.Choice<DecimalMark>(Decimal),
                Separator = given.Text(Separator),
                Encoding = given.Text(Encoding),
            },
        };
        return new InputRequest(ThirdOptions.Add(source, given), given.Text(Value))
        {
            MissingCodes = [.. codes.Where(code => code.IsNumber).Select(code => code.Code)],
            Duplicates = given.Choice<Duplicates>(Duplicates) ?? default,
            Crs = given.Text(Crs),
        };
    }

    public static TableDestination? Destination(GivenOptions given, string? path) =>
        path is null ? null : new(path, given.Text(Table));

    private static (double X, double Y) Place(string text) =>
        text.Split(',') is [var first, var second]
        && double.TryParse(first, NumberStyles.Float, CultureInfo.InvariantCulture, out var x)
        && double.TryParse(second, NumberStyles.Float, CultureInfo.InvariantCulture, out var y)
        && double.IsFinite(x + y)
            ? (x, y)
            : throw new InputException($"{Exclude} takes x and y with a comma between, as 6512.5,420, not '{text}'.");
}
