namespace GeoInterp.Algorithms;

/// <summary>Which samples an estimate uses: the nearest ones, within a radius. Ties break by coordinates.</summary>
/// <remarks>With neither <see cref="MaxNeighbours"/> nor <see cref="Radius"/>, the method chooses a count.</remarks>
public sealed record Window
{
    /// <summary>The value of <see cref="MaxNeighbours"/> that sets no limit.</summary>
    public const int All = int.MaxValue;

    /// <summary>The most samples to use. A radius alone takes all samples within it.</summary>
    public int? MaxNeighbours { get; init; }

    /// <summary>A target with fewer samples in its window has no estimate. The default is 1.</summary>
    public int MinNeighbours { get; init; } = 1;

    /// <summary>The farthest that a sample may be.</summary>
    public double? Radius { get; init; }

    /// <summary>A target whose nearest sample is farther than this has no estimate.</summary>
    public double? MaxGap { get; init; }

    /// <summary>Fades the farthest neighbours, so that the surface has no seams where the window changes.</summary>
    public bool Smooth { get; init; }

    /// <summary>Stretches the search, so that it reaches farther along one direction.</summary>
    internal Ellipse? Ellipse { get; init; }

    /// <summary>
    /// Divides the window into 3 to 16 wedges, each of which gives an equal share of the neighbours. A method that
    /// chooses its own window may choose these too.
    /// </summary>
    public int? Sectors { get; init; }

    /// <summary>How far the search reaches up and down, as a share of how far it reaches across.</summary>
    internal double? Vertical { get; init; }

    /// <summary>The distance that a unit of time counts for in the search.</summary>
    internal double? Speed { get; init; }

    internal double ThirdStretch => Speed ?? (1 / Vertical) ?? 1;

    internal bool IsSized => MaxNeighbours is not null || Radius is not null;

    internal SettingList Settings =>
        new()
        {
            { Setting.MaxNeighbours, CountText(MaxNeighbours) },
            { Setting.MinNeighbours, MinNeighbours > 1 ? CountText(MinNeighbours) : null },
            { Setting.Radius, Radius },
            { Setting.MaxGap, MaxGap },
            { Setting.Sectors, Sectors },
            { Setting.Smooth, Smooth },
            { Setting.SearchEllipse, Ellipse is { } ellipse ? new[] { ellipse.Azimuth, ellipse.Ratio } : null },
            { Setting.SearchVertical, Vertical },
            { Setting.SearchSpeed, Speed },
        };

    /// <summary>The search for the one sample that shows a target to be within the gap. Null with no gap.</summary>
    internal Window? GapSearch =>
        MaxGap is null
            ? null
            : new()
            {
                MaxNeighbours = 1,
                Radius = MaxGap,
                Speed = Speed,
            };

    /// <summary>A number of neighbours as it is written.</summary>
    internal static string? CountText(int? count) =>
        count switch
        {
            null => null,
            All => "all",
            _ => Text.Exact(count.Value),
        };

    /// <summary>This window if it has a size, and otherwise about that many neighbours.</summary>
    internal Window OrNearest(int neighbours)
    {
        var share = Sectors ?? 1;
        return IsSized
            ? this
            : this with
            {
                MaxNeighbours = (Math.Max(neighbours, MinNeighbours) + share - 1) / share * share,
            };
    }

    internal void Check()
    {
        InputException.Unless(MaxNeighbours is null or > 0, $"{Setting.MaxNeighbours} must be at least 1, or all.");
        InputException.Unless(MinNeighbours > 0, $"{Setting.MinNeighbours} must be at least 1.");
        InputException.Unless(Radius is null or > 0, $"{Setting.Radius} must be above 0.");
        InputException.Unless(
            Vertical is null or (>= 1e-9 and <= 1e9),
            $"{Setting.SearchVertical} must be above 0, as 0.1."
        );
        InputException.Unless(Speed is null or (>= 1e-30 and <= 1e30), $"{Setting.SearchSpeed} must be above 0.");
        InputException.Unless(MaxGap is null or > 0, $"{Setting.MaxGap} must be above 0.");
        InputException.Unless(
            Sectors is null or (>= 3 and <= 16),
            $"{Setting.Sectors} must be from 3 to 16. 4 and 8 are usual."
        );
        InputException.Unless(
            Sectors is null || !IsSized || (MaxNeighbours is { } most and not All && most % Sectors == 0),
            $"With {Setting.Sectors} {Sectors}, give a {Setting.MaxNeighbours} that is a multiple of it, such as "
                + $"{4 * Sectors}."
        );
        InputException.Unless(
            !Smooth || Sectors is null,
            $"{Setting.Smooth} cannot hide the seams of {Setting.Sectors}, where a near sample moves from one sector "
                + $"to the next. Leave out {Setting.Sectors}, and raise {Setting.MaxNeighbours}."
        );
        InputException.Unless(
            Ellipse is null or { Ratio: >= 1e-6 and <= 1, Azimuth: >= -360 and <= 360 },
            $"{Setting.SearchEllipse} takes an azimuth in degrees, then the short axis over the long, up to 1: 35 0.5."
        );
        InputException.Unless(
            MinNeighbours <= (MaxNeighbours ?? All),
            $"{Setting.MinNeighbours} {MinNeighbours} is more than {Setting.MaxNeighbours} {MaxNeighbours}, so nothing "
                + "could be estimated. Lower the first or raise the second."
        );
    }
}
