namespace GeoInterp.Gdal;

internal sealed record LayerExtent(double MinX, double MinY, double MaxX, double MaxY);
