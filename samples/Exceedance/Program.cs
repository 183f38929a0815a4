// Simulates a skewed field, and maps the probability that it exceeds a limit.
using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using GeoInterp.Jobs;

const double Limit = 150;
var samples = VectorReader.ReadPoints("data/valley-sample/soil.gpkg").ToSamples("zinc");
var grid = samples.CoveringGrid(cellSize: 100);

var kriging = new Kriging { Transform = Transform.NormalScore };
var fields = kriging.SimulateGrid(samples, grid, realisations: 100, seed: 1).Realisations;

var probability = new double[grid.Columns * grid.Rows];
for (var cell = 0; cell < probability.Length; cell++)
{
    probability[cell] = fields.Average(field => field.Values[cell] > Limit ? 1 : 0);
}

RasterWriter.Write("zinc_above.tif", new Raster(grid, probability), overwrite: true);

// No map of estimates tells how large the area above the limit may be, but the realisations do.
var hectares = fields.Select(field => field.Values.Count(zinc => zinc > Limit)).Order().ToArray();
Console.WriteLine($"With 90% confidence, {hectares[5]} to {hectares[94]} ha exceed {Limit} mg/kg.");
