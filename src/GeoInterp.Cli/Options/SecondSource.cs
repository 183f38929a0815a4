using GeoInterp.Jobs;

namespace GeoInterp.Cli;

/// <summary>A second source of points, whose options start with its own option's name.</summary>
internal sealed class SecondSource(OptionSpec source)
{
    private readonly OptionSpec[] _details =
    [
        .. new[]
        {
            (Name: "layer", Value: "NAME", Help: "Its layer, table or sheet."),
            (Name: "where", Value: "CONDITION", Help: "Keep its features that meet this SQL condition."),
            (Name: "sql", Value: "QUERY", Help: "Take its points from this SELECT statement."),
            (Name: "x", Value: "COLUMN", Help: "Its column of x. Default: one named like --x, or like a coordinate."),
            (Name: "y", Value: "COLUMN", Help: "Its column of y."),
            (Name: "crs", Value: "CRS", Help: "The CRS that it is in. Default: its own, or else the input's."),
            (Name: "encoding", Value: "NAME", Help: "Its encoding, if it is a table."),
        }.Select(part => new OptionSpec($"{source.Name}-{part.Name}", part.Value, part.Help, $"use with {source}")),
    ];

    public OptionSpec Source => source;

    public OptionSpec[] Options => [source, .. _details];

    public SourceRequest Read(GivenOptions given, SourceRequest samples, string? path = null) =>
        new(path ?? given.Required(source))
        {
            Role = new(char.ToUpperInvariant(source.Name[0]) + source.Name[1..]),
            Layer = given.Text(_details[0]),
            Where = given.Text(_details[1]),
            Sql = given.Text(_details[2]),
            X = given.Text(_details[3]),
            Y = given.Text(_details[4]),
            DeclaredCrs = given.Text(_details[5]),
            Z = samples.Z,
            Time = samples.Time,
            DateOrder = samples.DateOrder,
            UsualCoordinates = samples is { X: { } x, Y: { } y } ? (x, y) : null,
            Table = samples.Table with { Encoding = given.Text(_details[6]), Separator = null },
        };
}
