using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

/// <summary>Which samples an estimate uses. A method reads only the part of the window that it has.</summary>
internal static class WindowOptions
{
    public static Window ReadGap(GivenOptions given) => new() { MaxGap = given.Number(MaxGap) };

    public static Window ReadReach(GivenOptions given) =>
        ReadGap(given) with
        {
            Radius = given.Number(Radius),
            Ellipse = given.Numbers(SearchEllipse) is [var azimuth, var ratio] ? new Ellipse(azimuth, ratio) : null,
            Vertical = DepthTimeOptions.HasHeight(given) ? given.Number(SearchVertical) : null,
            Speed = given.Peek(Time) ? given.Number(SearchSpeed) : null,
        };

    public static Window ReadWindow(GivenOptions given) =>
        ReadReach(given) with
        {
            MaxNeighbours = given.Integer(MaxNeighbours, "all", Window.All),
            MinNeighbours = given.Integer(MinNeighbours) ?? 1,
            Sectors = given.Integer(OptionTable.Sectors),
        };

    public static Window ReadTapered(GivenOptions given) => ReadWindow(given) with { Smooth = given.Flag(Smooth) };
}
