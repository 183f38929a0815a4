using System.IO.Compression;
using System.Text;

namespace GeoInterp.Cli.Tests.Commands;

/// <summary>Each awkward file holds the textbook's five points, and must give their estimate.</summary>
public class InputTests : CommandTest
{
    [TestCase("five\n3\nx\ny\nv\n2 2 3\n3 7 4\n9 9 2\n6 5 4\n5 3 6\n", "")]
    [TestCase("a,b,v\n2,2,3\n3,7,4\n9,9,2\n6,5,4\n5,3,6\n", "--x A --y B")]
    [TestCase(Five + "1,1,70\n1,2,\n", "--where '\"V\" < 9 AND x != 0'")]
    public void ReadsTablesWithoutSkippingARow(string text, string options)
    {
        Folder.Write("in.csv", text);
        var ran = Estimates($"{{in.csv}} --value v {options}");
        Assert.That(ran.Output, Does.Contain("5 of 'v'").And.Contain("5 read, 5 used, none skipped"));
        Assert.That(ran.Error.TrimEnd().Split('\n'), Has.All.Contains("There is no CRS"));
    }

    [TestCase(
        "Survey 2024\n\nNorthing;Easting;V\n2,0;2,0;3,0\n7;3;4\n9;9;2\n5;6;4\n3;5;6\n;;\n",
        "",
        "the table starts at line 3"
    )]
    [TestCase(Five + "1,1,NA\n1,2,\n,3,4\n1,4,inf\n", "", "1 without a location and 3 without a value")]
    [TestCase(Five + "1,1,-9999\n1,2,-1\n", "--missing -9999 --missing -1", "2 with a missing code")]
    [TestCase(Five + "-9999,-9999,1\n", "--missing -9999", "1 without a location")]
    [TestCase(Five + "1,1,<0.5\n", "--below-limit skip", "below a detection limit")]
    [TestCase(Five + "1,1,Lost\n", "--missing lost", "1 without a value")]
    [TestCase(Five + "2,2,3\n", "", "identical")]
    [TestCase(Five + "2,2,1\n2,2,5\n", "", "conflicted at 1 place")]
    [TestCase(Five + "2,2,1\n2,2,50\n", "--duplicates median", "median")]
    [TestCase(Five + "2,2,50\n", "--duplicates min", "min")]
    [TestCase(Five + "2,2,0\n", "--duplicates max", "max")]
    [TestCase(Five + "2,2,0\n", "--duplicates first", "first")]
    [TestCase("x,y,v\n2,2,70\n2,2,3\n3,7,4\n9,9,2\n6,5,4\n5,3,6\n", "--duplicates last", "last")]
    public void ReadsTablesAndNotesWhatItSkipsOrMerges(string text, string options, string note)
    {
        Folder.Write("in.csv", text);
        Assert.That(Estimates($"{{in.csv}} --value v {options}").Error, Does.Contain(note));
    }

    [TestCase("2 2 3\n3 7 4\n9 9 2\n6 5 4\n5 3 6\n")]
    [TestCase(
        "id;wkt\n1;POINT Z (2 2 3)\n2;POINT Z (3 7 4)\n3;POINT Z (9 9 2)\n4;POINT Z (6 5 4)\n5;POINT Z (5 3 6)\n"
    )]
    public void ReadsZFromTables(string text)
    {
        Folder.Write("in.txt", text);
        Assert.That(Estimates("{in.txt} --value @z").Output, Does.Contain("5 of '@z'"));
    }

    [Test]
    public void ReadsOtherEncodings([Values("utf-16", "latin1")] string encoding)
    {
        File.WriteAllText(
            Folder["in.txt"],
            Five.Replace(",", "\t").Replace("v", "Højde"),
            Encoding.GetEncoding(encoding)
        );
        Assert.That(Estimates("{in.txt} --value HØJDE").Output, Does.Contain("'Højde'"));
    }

    [Test]
    public void SkipsNullsInEveryFormat([Values("shp", "gpkg", "geojson", "sqlite", "gdb", "xlsx")] string extension)
    {
        if (extension == "xlsx")
        {
            GdalTools.Run(
                "ogr2ogr",
                Folder["in.xlsx"],
                Folder.Write("source.csv", Five + "1,1,\n,,8\n"),
                "-oo",
                "AUTODETECT_TYPE=YES"
            );
        }
        else
        {
            MakeLayer($"in.{extension}", Five + "1,1,\n,,8\n", "-a_srs", "EPSG:25832", "-nlt", "POINT");
        }

        Assert.That(
            Estimates($"{{in.{extension}}} --value V").Error,
            Does.Contain("1 without a location and 1 without a value")
        );
    }

    [Test]
    public void ReadsTextNumbersFromAZippedShapefile()
    {
        Directory.CreateDirectory(Folder["parts"]);
        MakeLayer("parts/in.shp", Five, "-fieldTypeToString", "All");
        ZipFile.CreateFromDirectory(Folder["parts"], Folder["in.zip"]);
        Assert.That(Estimates("{in.zip} --value v").Error, Does.Contain("no CRS"));
    }

    [Test]
    public void ReadsZFromAMultipoint()
    {
        MakeLayer("in.gpkg", "WKT,n\n\"MULTIPOINT Z (2 2 3,3 7 4,9 9 2,6 5 4,5 3 6)\",1\n");
        Assert.That(Estimates("{in.gpkg} --value @z").Output, Does.Contain("5 read"));
    }

    [Test]
    public void ChoosesAmongLayersAndRows()
    {
        MakeLayer("in.gpkg", Five + "1,1,70\n", "-nln", "spring");
        MakeLayer("in.gpkg", Five, "-nln", "autumn", "-update");
        Refuses("info {in.gpkg} --value v", "spring", "autumn", "--layer");
        Estimates("{in.gpkg} --value v --layer autumn");
        Estimates("{in.gpkg} --value v --layer spring --where 'v < 10'");
        Estimates("{in.gpkg} --value half --sql 'SELECT geom, (v + v) / 2.0 AS half FROM autumn'");
    }

    [Test]
    public void FiltersTargetsByText()
    {
        Folder.Write("in.csv", Five);
        Folder.Write("at.csv", "x,y,land use\n1,1,wood\n5,5,farm\n2,1,Farm\n");
        string[] command = Words($"predict {{in.csv}} --value v {FiveModel} --at {{at.csv}} -o {{out.csv}} --at-where");
        Assert.That(Try([.. command, "\"land use\" IN ('farm', 'moor')"]).Code, Is.Zero);
        Assert.That(ReadCsv(Folder["out.csv"])["land use"], Is.EqualTo(new[] { "farm" }));
        Assert.That(Column("out.csv", "estimate"), Is.EqualTo(new[] { FiveEstimate }).Within(1e-6));
    }

    [Test]
    public void RefusesACutOffShapefile()
    {
        MakeLayer("in.shp", Five);
        File.WriteAllBytes(Folder["in.dbf"], File.ReadAllBytes(Folder["in.dbf"])[..^15]);
        Refuses("grid {in.shp} --value v -o {map.tif}", "in.dbf");
    }

    [TestCase(Five, "--value zink", "zink", "x, y, v")]
    [TestCase(Five, "", "--value", "x, y, v")]
    [TestCase(Five + "1,1,<0.5\n", "--value v", "line 7", "--below-limit")]
    [TestCase(Five + "2,2,9\n", "--value v --duplicates error", "line 2 and line 7", "2 2")]
    [TestCase(Five + "1,1,1e300\n", "--value v", "line 7", "--missing")]
    [TestCase(Five, "--value v --crs EPSG:25832", "no CRS", "--input-crs")]
    [TestCase(Five, "--value v --where w>1", "[w]", "x, y, v")]
    [TestCase(Five, "--value v --where v>99", "no points", "--where")]
    [TestCase(Five + "1,1,lost\n", "--value v", "line 7", "--missing")]
    [TestCase("a,b,v\n1,2,3\n", "--value v", "--x", "a, b, v")]
    [TestCase("x,y,v\n1,2,\n", "--value v", "No point", "without a value")]
    [TestCase("lon,lat,v\n650000,6140000,3\n", "--value v", "line 2", "--input-crs")]
    [TestCase("lon,lat,v\n11,55,3\n", "--value v --x lat --y lon", "longitude", "Swap")]
    public void NamesTheCauseAndTheFix(string text, string options, string first, string second)
    {
        Folder.Write("in.csv", text);
        Refuses($"grid {{in.csv}} {options} -o {{map.tif}}", first, second);
    }

    [TestCase(Five + "1,1,-9999\n", "", "--missing -9999")]
    [TestCase(Five + "1,1,-3.402823e38\n", "", "--missing -3.402823e38")]
    [TestCase(Five, "", "--input-crs EPSG:4326")]
    [TestCase("x,y,v\n0,0,1\n900,900,2\n910,900,3\n900,910,4\n910,910,5\n", "", "line 2 is at 0 0")]
    [TestCase(Five + "4,4000,1\n", "", "line 7 is at 4 4000")]
    [TestCase(Five + "2.0001,2,3\n", "", "as a copied row would")]
    [TestCase(
        "x,y,v\n1200000,7400000,1\n1200100,7400000,2\n",
        "--input-crs EPSG:3857",
        "Web Mercator stretches distances here by up to 75.2%"
    )]
    [TestCase("lon,lat,v\n179,0,1\n-179,0,2\n", "--crs EPSG:3857", "tears them apart")]
    public void WarnsOfLikelyMistakes(string text, string options, string warning)
    {
        Folder.Write("in.csv", text);
        Assert.That(Run($"info {{in.csv}} --value v {options} --quiet").Error, Does.Contain(warning));
    }

    [Test]
    public void DistancesAreMetresOnTheEllipsoid()
    {
        // At 60° a degree of longitude is 55.800 km, and half a degree of latitude 55.708 km.
        Folder.Write("in.csv", "lon,lat,v\n-179.5,60,0\n179.5,60.5,10\n");
        Folder.Write("at.csv", "lat,lon\n60,179.5\n");
        var ran = Run("predict {in.csv} --value v --method idw --power 1 --at {at.csv} -o {out.csv}");
        Assert.That(Column("out.csv", "estimate")[0], Is.EqualTo(10 * 55.800 / (55.800 + 55.708)).Within(2e-4));
        Assert.That(ran.Error, Does.Contain("EPSG:4326"));
    }

    [Test]
    public void PrintsDistancesInFeet()
    {
        Folder.Write("in.csv", Five);
        Assert.That(Run("variogram {in.csv} --value v --input-crs EPSG:2263").Output, Does.Contain("distance (ft)"));
    }

    [Test]
    public void TheSampleGivesOneRasterFromEveryFormatAndOrder()
    {
        GdalTools.Run("ogr2ogr", Folder["in.csv"], SampleFile, "-lco", "GEOMETRY=AS_XY");
        var lines = File.ReadAllLines(Folder["in.csv"]);
        File.WriteAllLines(Folder["in.csv"], lines[..1].Concat(lines[1..].OrderDescending()));
        var expected = Grid($"{Sample} {Cells}");
        Assert.That(Grid($"'{Path.ChangeExtension(SampleFile, "shp")}' --value height {Cells}"), Is.EqualTo(expected));
        Assert.That(Grid($"{{in.csv}} --value height --input-crs EPSG:25832 {Cells}"), Is.EqualTo(expected));
        GdalTools.Run("ogr2ogr", Folder["in.gpkg"], SampleFile, "-t_srs", "EPSG:3857");
        Assert.That(Grid($"{{in.gpkg}} --value height --crs EPSG:25832 {Cells}"), Is.EqualTo(expected).Within(1e-6));
    }

    private Ran Estimates(string input)
    {
        Folder.Write("at.csv", "x,y\n5,5\n");
        var ran = Run($"predict {input} {FiveModel} --at {{at.csv}} -o {{out.csv}} --overwrite");
        Assert.That(Column("out.csv", "estimate"), Is.EqualTo(new[] { FiveEstimate }).Within(1e-6));
        return ran;
    }
}
