// Prints the mean clay content of each parcel as CSV, helped by a denser scan. It works in longitude and latitude.
using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using GeoInterp.Jobs;

const string Degrees = "EPSG:4326";
var clay = VectorReader.ReadPoints("data/valley-sample/soil.gpkg", crs: Degrees).ToSamples("clay");
var scan = VectorReader.ReadPoints("data/valley-sample/scan.gpkg", crs: Degrees).ToSamples("conductivity");
var parcels = VectorReader.ReadPolygons("data/valley-sample/parcels.geojson", crs: Degrees);

var kriging = new Kriging
{
    Covariables = ["scan"],
    Window = new() { MaxNeighbours = 16 },
};
var means = kriging.Fit(clay.With("scan", scan)).PredictPolygons(parcels.Select(parcel => parcel.Geometry));

Console.WriteLine("parcel,estimate,variance");
foreach (var (i, parcel) in parcels.Index())
{
    Console.WriteLine(
        FormattableString.Invariant($"{parcel.Attributes["parcel"]},{means.Estimates[i]:F4},{means.Variances[i]:F4}")
    );
}
