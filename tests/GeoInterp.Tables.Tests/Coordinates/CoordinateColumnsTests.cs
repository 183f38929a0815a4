namespace GeoInterp.Tables.Tests;

internal sealed class CoordinateColumnsTests
{
    [TestCase("x", "y", false)]
    [TestCase("Easting (m)", "Northing [m]", false)]
    [TestCase("POINT_X", "POINT_Y", false)]
    [TestCase("Xlocation", "Ylocation", false)]
    [TestCase("XCOORD", "YCOORD", false)]
    [TestCase("utm32_e", "utm32_n", false)]
    [TestCase("X-koordinat", "Y-koordinat", false)]
    [TestCase("Rechtswert", "Hochwert", false)]
    [TestCase("east_m", "north_m", false)]
    [TestCase("Y (easting)", "X (northing)", false)]
    [TestCase("lon", "lat", true)]
    [TestCase("Longitude (°E)", "Lat", true)]
    [TestCase("decimalLongitude", "decimalLatitude", true)]
    [TestCase("LONG_WGS84", "LAT_WGS84", true)]
    [TestCase("x [deg]", "y [deg]", true)]
    public void FindsAPairInEitherOrder(string x, string y, bool areDegrees)
    {
        List<string> notes = [];

        Assert.That(CoordinateColumns.Find(["id", x, y, "N", "x_error"], notes), Is.EqualTo((1, 2, areDegrees)));
        Assert.That(CoordinateColumns.Find([y, "depth", x], notes), Is.EqualTo((2, 0, areDegrees)));
        Assert.That(notes, Is.Empty);
    }

    [TestCase("x|lat")]
    [TestCase("x1|y2")]
    [TestCase("velocity_east|velocity_north")]
    [TestCase("Fe|Mn|E")]
    [TestCase("Longitude (W)|Latitude (N)")]
    [TestCase("index|year|")]
    public void FindsNothingInOtherNames(string names) =>
        Assert.That(CoordinateColumns.Find(names.Split('|')), Is.Null);

    [TestCase("lon|lat|easting|northing", 2, 3, "not 'lon' and 'lat'")]
    [TestCase("x_error|y_error|lon|lat", 2, 3, "not 'x_error' and 'y_error'")]
    [TestCase("x1|y1|x2|y2", 0, 1, "not 'x2' and 'y2'")]
    [TestCase("X|x|y", 1, 2, "not 'X' and 'y'")]
    [TestCase("N|E", 1, 0, "'E' and 'N'")]
    public void NotesADoubtfulChoice(string names, int x, int y, string expected)
    {
        List<string> notes = [];

        var found = CoordinateColumns.Find(names.Split('|'), notes);

        Assert.That((found?.X, found?.Y), Is.EqualTo((x, y)));
        Assert.That(AsOptions.Of(notes.Single()), Does.Contain(expected).And.Contain("--x"));
    }
}
