using System.Globalization;
using GeoInterp.Jobs;
using GeoInterp.Tables;
using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

/// <summary>Where the samples are, and where tables of results go.</summary>
internal static class InputOptions
{
    public static InputRequest Read(GivenOptions given)
    {
        if (!given.HasInput)
        {
            var stray = InputGroup.Without(Crs).Options.FirstOrDefault(given.Peek);
            InputException.Unless(
                stray is null,
                $"{stray} describes the INPUT, and there is none. Name it, or leave that out."
            );
            return new(DepthTimeOptions.Add(new(""), given), null) { Crs = given.Text(Crs) };
        }

        var missingWords = Array.FindAll(given.Texts(Missing), text => !double.IsFinite(AsNumber(text)));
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
                MissingWords = missingWords,
                BelowLimit = given.Choice<BelowLimit>(OptionTable.BelowLimit),
                Decimal = given.Choice<DecimalMark>(OptionTable.Decimal),
                Separator = given.Text(Separator),
                Encoding = given.Text(Encoding),
            },
        };
        return new InputRequest(DepthTimeOptions.Add(source, given), given.Text(Value))
        {
            MissingCodes = Array.FindAll(Array.ConvertAll(given.Texts(Missing), AsNumber), double.IsFinite),
            Duplicates = given.Choice<Duplicates>(OptionTable.Duplicates) ?? default,
            Crs = given.Text(Crs),
        };
    }

    /// <summary>The input of rows that are kept whole, so that of duplicates the first is taken by default.</summary>
    public static InputRequest ReadWholeRows(GivenOptions given) =>
        Read(given) with
        {
            Duplicates = given.Choice<Duplicates>(OptionTable.Duplicates) ?? Algorithms.Duplicates.First,
        };

    /// <summary>The points that an option such as --at names. What it does not say is as for the samples.</summary>
    public static SourceRequest ReadSecondSource(GivenOptions given, Option source, SourceRequest samples) =>
        ReadDetails(given, source, samples, given.Required(source));

    public static SourceRequest ReadDetails(GivenOptions given, Option source, SourceRequest samples, string path) =>
        new(path)
        {
            Role = source.Setting,
            Layer = given.Text(Layer.Of(source)),
            Where = given.Text(Where.Of(source)),
            Sql = given.Text(Sql.Of(source)),
            X = given.Text(X.Of(source)),
            Y = given.Text(Y.Of(source)),
            DeclaredCrs = given.Text(Crs.Of(source)),
            Z = samples.Z,
            Time = samples.Time,
            DateOrder = samples.DateOrder,
            UsualCoordinates = samples is { X: { } x, Y: { } y } ? (x, y) : null,
            Table = samples.Table with { Encoding = given.Text(Encoding.Of(source)), Separator = null },
        };

    /// <summary>The points that an option names, or null if it is not given.</summary>
    public static SourceRequest? ReadOptionalSource(GivenOptions given, Option source, SourceRequest samples) =>
        given.Flag(source) ? ReadSecondSource(given, source, samples) : null;

    public static TableDestination ReadOutput(GivenOptions given) =>
        new(given.Required(Output), given.Text(OptionTable.Table));

    public static TableDestination? ReadOptionalOutput(GivenOptions given) =>
        given.Flag(Output) ? ReadOutput(given) : null;

    private static double AsNumber(string text) => NumberText.TryParse(text, out var number) ? number : double.NaN;

    private static (double X, double Y) Place(string text) =>
        text.Split(',') is [var first, var second]
        && double.TryParse(first, NumberStyles.Float, CultureInfo.InvariantCulture, out var x)
        && double.TryParse(second, NumberStyles.Float, CultureInfo.InvariantCulture, out var y)
        && double.IsFinite(x + y)
            ? (x, y)
            : throw new InputException($"{Exclude} takes x and y with a comma between, as 6512.5,420, not '{text}'.");
}
