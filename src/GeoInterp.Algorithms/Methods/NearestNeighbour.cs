namespace GeoInterp.Algorithms;

/// <summary>The value of the nearest sample. The window may limit how far that is.</summary>
public sealed record NearestNeighbour : Interpolator
{
    internal override string Name => "nearest";

    /// <summary>The one neighbour goes without saying.</summary>
    internal override SettingList WindowSettings => (Window with { MaxNeighbours = null }).Settings;

    internal override void Check()
    {
        base.Check();
        InputException.Unless(
            Window is { MaxNeighbours: null or 1, MinNeighbours: 1, Sectors: null },
            $"The nearest method uses one sample. Leave out {Setting.MinNeighbours} and {Setting.MaxNeighbours}, or "
                + $"use {Setting.Method} idw."
        );
    }
}
