// Maps a water table that follows the ground, within some parcels.
using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using GeoInterp.Jobs;
using NetTopologySuite.Operation.Union;

using var ground = RasterReader.Open("data/valley-sample/elevation.tif");
var samples = VectorReader.ReadPoints("data/valley-sample/soil.gpkg").ToSamples("head").With("ground", ground);
var parcels = VectorReader.ReadPolygons("data/valley-sample/parcels.geojson", crs: samples.Crs);
var mask = UnaryUnionOp.Union(parcels.Select(parcel => parcel.Geometry));

using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(5));
var progress = new Progress<double>(share => Console.Error.WriteLine($"{share:P0}"));
var surface = new Kriging { Drifts = ["ground"] }.Fit(samples, cancellationToken: limit.Token);
var map = surface.PredictGrid(mask.CoveringGrid(cellSize: 20), mask, progress, limit.Token);
foreach (var warning in map.Warnings)
{
    Console.Error.WriteLine(warning);
}

RasterWriter.Write("head.tif", map.Estimate, overwrite: true);
RasterWriter.Write("head_variance.tif", map.Variance, overwrite: true);
