using GeoInterp.Algorithms;

namespace GeoInterp.Cli;

/// <summary>Which samples an estimate uses. A method reads only the part of the window that it has.</summary>
internal static class WindowOptions
{
    private const string Searching = "methods that search for neighbours";

    private static readonly OptionSpec Radius = new(
        "radius",
        "DISTANCE",
        "Use no sample farther than this. Alone, it takes all within it.",
        Searching
    );
    private static readonly OptionSpec MaxNeighbours = Neighbours(
        "max-neighbours",
        "N|all",
        "Use at most this many of the nearest samples."
    );
    private static readonly OptionSpec MinNeighbours = Neighbours(
        "min-neighbours",
        "N",
        "With fewer samples, give no estimate. Default: 1."
    );
    private static readonly OptionSpec MaxGap = new(
        "max-gap",
        "DISTANCE",
        "Give no estimate where the nearest sample is farther."
    );
    private static readonly OptionSpec Sectors = Neighbours(
        "sectors",
        "N",
        "Take an equal share of the neighbours from each of N directions."
    );
    private static readonly OptionSpec SearchEllipse = new(
        "search-ellipse",
        "AZIMUTH RATIO",
        "Search farther along the azimuth, by 1/RATIO.",
        Searching
    );
    private static readonly OptionSpec SearchVertical = new(
        "search-vertical",
        "RATIO",
        "With --z, search this share as far up and down as across.",
        $"{Searching}, with --z"
    );
    private static readonly OptionSpec SearchSpeed = new(
        "search-speed",
        "SPEED",
        "With --time, the distance that a day counts for in the search. Default: from the model.",
        "kriging with --time"
    );
    private static readonly OptionSpec Smooth = new(
        "smooth",
        "",
        "Fade the farthest neighbours, so that the surface has no seams.",
        "kriging, idw and average"
    );

    public static OptionGroup Group { get; } =
        new(
            "Window (with none of these, one is chosen that leaves nothing empty)",
            MaxNeighbours,
            MinNeighbours,
            Radius,
            MaxGap,
            Sectors,
            SearchEllipse,
            SearchVertical,
            SearchSpeed,
            Smooth
        );

    public static OptionGroup OfSimulation { get; } =
        new(
            "Window",
            MaxNeighbours with
            {
                Help = "Of samples and simulated places together. Default: 64, or 32 beyond a million places.",
            },
            Radius with
            {
                Help = "Use no neighbour farther than this.",
            },
            MaxGap with
            {
                Help = "Simulate nothing where the nearest sample is farther.",
            },
            SearchEllipse with
            {
                Help = "Search farther along the azimuth, by 1/RATIO. Default: as the model.",
            },
            SearchVertical,
            SearchSpeed
        );

    public static Window ReadGap(GivenOptions given) => new() { MaxGap = given.Number(MaxGap) };

    public static Window ReadReach(GivenOptions given) =>
        ReadGap(given) with
        {
            Radius = given.Number(Radius),
            Ellipse = given.Numbers(SearchEllipse) is [var azimuth, var ratio] ? new Ellipse(azimuth, ratio) : null,
            Vertical = ThirdOptions.HasHeight(given) ? given.Number(SearchVertical) : null,
            Speed = given.Peek(ThirdOptions.Time) ? given.Number(SearchSpeed) : null,
        };

    public static Window ReadWindow(GivenOptions given) =>
        ReadReach(given) with
        {
            MaxNeighbours = given.Integer(MaxNeighbours, "all", Window.All),
            MinNeighbours = given.Integer(MinNeighbours) ?? 1,
            Sectors = given.Integer(Sectors),
        };

    public static Window ReadTapered(GivenOptions given) => ReadWindow(given) with { Smooth = given.Flag(Smooth) };

    private static OptionSpec Neighbours(string name, string values, string help) =>
        new(name, values, help, "methods that weigh several samples in a window");
}
