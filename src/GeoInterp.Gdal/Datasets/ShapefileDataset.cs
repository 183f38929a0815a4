namespace GeoInterp.Gdal;

/// <summary>A shapefile, which GDAL reports as having no CRS when it cannot make sense of the .prj file.</summary>
internal sealed class ShapefileDataset(DatasetHandle handle, string shownAs, string? projection)
    : OpenDataset(handle, shownAs)
{
    public override Crs? CrsOf(LayerSelection selection)
    {
        nint reference = OgrApi.OGR_L_GetSpatialRef(selection.Handle);
        if (reference != 0 || string.IsNullOrEmpty(projection))
        {
            return Crs.FromDataset(reference);
        }

        using var parsed = CrsDefinition.HasKnownForm(projection) ? SpatialReferences.From(projection) : null;
        return parsed is { IsInvalid: false }
            ? Crs.FromDataset(parsed.DangerousGetHandle())
            : throw new InputException(
                $"The .prj file of {selection.Place} holds no valid CRS. Replace it, or use {Setting.InputCrs}."
            );
    }
}
