using System.Runtime.InteropServices;

namespace GeoInterp.Gdal;

/// <summary>An object that GDAL made and we must release.</summary>
internal abstract class GdalHandle() : SafeHandle(0, ownsHandle: true)
{
    public override bool IsInvalid => handle == 0;

    protected abstract void Release();

    protected sealed override bool ReleaseHandle()
    {
        using var scope = GdalScope.Enter().WithoutSidecars();
        Release();
        return scope.Error is null;
    }
}

internal sealed class DatasetHandle : GdalHandle
{
    /// <summary>Closes within the caller's scope, which so learns of a failure to write the last bytes.</summary>
    public void CloseInScope()
    {
        nint dataset = handle;
        SetHandleAsInvalid();
        GdalApi.GDALClose(dataset);
    }

    protected override void Release() => GdalApi.GDALClose(handle);
}

internal sealed class SpatialReferenceHandle : GdalHandle
{
    protected override void Release() => OsrApi.OSRRelease(handle);
}

internal sealed class TransformationHandle : GdalHandle
{
    protected override void Release() => OsrApi.OCTDestroyCoordinateTransformation(handle);
}

internal sealed class VirtualFileHandle : GdalHandle
{
    protected override void Release() => _ = CplApi.VSIFCloseL(handle);
}
