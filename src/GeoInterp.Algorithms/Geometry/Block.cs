namespace GeoInterp.Algorithms;

/// <summary>A rectangle around each target, whose average is estimated in place of the value at a point.</summary>
public sealed record Block
{
    internal const int MaxPoints = 32;

    /// <summary>How many points stand for the block along each side, at the centres of equal parts.</summary>
    public int Points { get; init; } = 4;

    /// <summary>The size along x, in the units of the coordinates.</summary>
    public required double Width { get; init; }

    /// <summary>The size along y.</summary>
    public required double Height { get; init; }

    /// <summary>The size along a height, which makes the block a volume. 0 is none.</summary>
    internal double Thickness { get; init; }

    internal int Count => Points * Points * (Thickness > 0 ? Points : 1);

    internal void Check()
    {
        InputException.Unless(
            Thickness == 0 || Points <= MaxPoints / 2,
            $"For a volume, {Setting.Block} must be at most {MaxPoints / 2}. 4 is enough for most maps."
        );
        InputException.Unless(
            Points is >= 1 and <= MaxPoints,
            $"{Setting.Block} must be from 1 to {MaxPoints}. 4 is enough for most maps."
        );
        InputException.Unless(
            Width > 0 && Height > 0 && double.IsFinite(Width + Height),
            "A block's width and height must be above 0."
        );
    }

    internal (double X, double Y) Offset(int point) => (Width * Part(point), Height * Part(point / Points));

    internal (double X, double Y)[] Offsets()
    {
        var offsets = new (double, double)[Count];
        for (var point = 0; point < offsets.Length; point++)
        {
            offsets[point] = Offset(point);
        }

        return offsets;
    }

    internal double Rise(int point) => Thickness * Part(point / Points / Points);

    private double Part(int step) => (((step % Points) + 0.5) / Points) - 0.5;
}
