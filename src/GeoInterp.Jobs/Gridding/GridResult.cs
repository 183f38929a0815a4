using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>What a grid job learned of one field.</summary>
internal sealed record GridResult(
    LoadedSamples Input,
    FittedMethod Fitted,
    RasterLayout Layout,
    string GridOptions,
    EstimateAccount Cells,
    GridPreview? Preview
)
{
    public GridLevels? Levels { get; init; }

    /// <summary>Previews of a few levels, in place of the one, where there are levels.</summary>
    public IReadOnlyList<(double Level, GridPreview Preview)> Slices { get; init; } = [];
}
