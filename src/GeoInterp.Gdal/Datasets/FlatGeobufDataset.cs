namespace GeoInterp.Gdal;

/// <summary>A FlatGeobuf file, which GDAL reads without an error when it is cut off between two features.</summary>
internal sealed class FlatGeobufDataset(DatasetHandle handle, string shownAs) : OpenDataset(handle, shownAs)
{
    public override void RequireWhole()
    {
        foreach (var layer in Layers())
        {
            long count = 0;
            layer.ForEach([], _ => count++);
            long promised = OgrApi.OGR_L_GetFeatureCount(layer.Handle, force: 0);
            if (count < promised)
            {
                throw ReadFailure(layer.Place, $"It ends after {count} of its {promised} features.");
            }
        }
    }
}
