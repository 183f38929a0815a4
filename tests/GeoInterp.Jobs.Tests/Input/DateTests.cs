using System.Globalization;
using GeoInterp.Gdal;
using GeoInterp.Tables;

namespace GeoInterp.Jobs.Tests.Input;

internal sealed class DateTests : JobTest
{
    /// <summary>2005-12-31: 36 years, 9 of them leap years, less a day.</summary>
    private const double Eve = (36 * 365) + 9 - 1;

    private const double None = double.NaN;

    [TestCase("2005-12-31|2005/12/31|2005.12.31|20051231|2005-365|2005-W52-6|2005-12-30T24:00", 0)]
    [TestCase("31.12.2005|31/12/2005|12/31/2005|31-12-2005|31. 12. 2005.|12/31/05", 0)]
    [TestCase("31 Dec 2005|Dec 31, 2005|31-DEC-05|31DEC2005|Saturday, December 31st, 2005|2005-Dec-31", 0)]
    [TestCase("31. Dezember 2005|31 DÉC. 2005|31 de diciembre de 2005|31 grudnia 2005|31. des. 2005", 0)]
    [TestCase("2005-12|12/2005|Dec 2005|1er décembre 2005", -30 * 24)]
    [TestCase("2005-12-31T18:00|2005-12-31 18:00:00.000Z|20051231T1800Z|2005123118|20051231180000|2005-12-31T18", 18)]
    [TestCase("2005-12-31T19:00+01|2005-12-31T12:30-05:30|2006-01-01 03:00:00 +0900|2005-12-31 20:00 UTC+2", 18)]
    [TestCase("12/31/2005 6:00 PM|Dec 31, 2005, 6 p.m.|31.12.2005 18.00|12/31/2005 6:00:00\u202fPM", 18)]
    [TestCase("12/31/2005 12:00 AM", 0)]
    [TestCase("12/31/2005 12:00 PM", 12)]
    public void ReadsEachSpelling(string spellings, double hours)
    {
        foreach (var text in spellings.Split('|'))
        {
            var (times, areDates) = Read(text + "| |NA");
            Assert.That(times, Is.EqualTo(new[] { Eve + (hours / 24), None, None }), text);
            Assert.That(areDates, text);
        }
    }

    [TestCase("01/02/2005|13/02/2005", null, "2005-02-01|2005-02-13")]
    [TestCase("01/02/2005|02/13/2005", null, "2005-01-02|2005-02-13")]
    [TestCase("01/01/2005|02/02/2005", null, "2005-01-01|2005-02-02")]
    [TestCase("31-12-99|01-02-05", null, "1999-12-31|2005-02-01")]
    [TestCase("01-02-03", DateOrder.Dmy, "2003-02-01")]
    [TestCase("01-02-03", DateOrder.Mdy, "2003-01-02")]
    [TestCase("01-02-03", DateOrder.Ymd, "2001-02-03")]
    [TestCase("01022003|20122003", DateOrder.Dmy, "2003-02-01|2003-12-20")]
    [TestCase("2003-01-02", DateOrder.Dmy, "2003-01-02")]
    [TestCase("2005-03-01T10:20:30,25", null, "2005-03-01T10:20:30.25Z")]
    public void KeepsOneOrderForAColumn(string texts, DateOrder? order, string expected) =>
        Assert.That(Read(texts, order).Times.Select(Dates.Format), Is.EqualTo(expected.Split('|')));

    [TestCase("01/01/2005|01/02/2005", null, "line 2 has '01/02/2005'. Give --date-order dmy for 2005-02-01 or mdy")]
    [TestCase("31-12-05", null, "dmy for 2005-12-31 or ymd for 2031-12-05")]
    [TestCase("1/2/2005|13/2/2005|2/13/2005", null, "mixes orders.*line 2.*line 3")]
    [TestCase("2005-01-02|13/02/2005", DateOrder.Dmy, "mixes spellings.*line 2.*line 1")]
    [TestCase("2/13/2005", DateOrder.Dmy, "line 1.*no date in the order dmy")]
    [TestCase("2004-02-29|2005-02-29", null, "line 2.*no such date")]
    [TestCase("20050227|20050228|20050299", null, "line 3.*no such date")]
    [TestCase("31.12.55", null, "line 1.*1955 or 2055")]
    [TestCase("2005-01-02|2005", null, "line 2.*not a date")]
    [TestCase("2005-01-02 25:00", null, "not a date")]
    [TestCase("2005-01-02 10:00 EST", null, "not a date")]
    [TestCase("1 jui 2005", null, "not a date")]
    [TestCase("10:30:00", null, "not a date")]
    [TestCase("1|2", DateOrder.Dmy, "plain numbers")]
    public void RefusesWhatIsInDoubt(string texts, DateOrder? order, string message) =>
        Assert.That(Refusal(() => Read(texts, order)), Does.Match(message));

    [TestCase("1990|2005.5|-3")]
    [TestCase("20050301|20053600|20056899")]
    [TestCase("1109635200|1109721600")]
    public void LeavesPlainNumbersAlone(string texts)
    {
        var numbers = Array.ConvertAll(texts.Split('|'), text => double.Parse(text, CultureInfo.InvariantCulture));
        Assert.That(Read(texts), Is.EqualTo((numbers, false)));
    }

    [Test]
    public void WritesWhatReadsBackToTheMillisecond()
    {
        var random = new Random(1);
        double[] days = [.. Enumerable.Range(0, 500).Select(_ => random.NextInt64(-1L << 43, 1L << 43) / 864e5)];
        Assert.That(Read(string.Join('|', days.Select(Dates.Format))).Times, Is.EqualTo(days));
    }

    [TestCase("Date", "2005-12-31", Eve, true)]
    [TestCase("DateTime", "2005-12-31T07:00:00+01:00", Eve + 0.25, true)]
    [TestCase("String", "31.12.2005", Eve, true)]
    [TestCase("Integer", "20051231", Eve, true)]
    [TestCase("Real", "2005.5", 2005.5, false)]
    public void ReadsTablesAndLayersAlike(string type, string text, double time, bool areDates)
    {
        var rows = $"WKT,when,v\nPOINT (1 1),{text},5\nPOINT (2 1),,6\n";
        Folder.Write("rows.csvt", $"WKT,{type},Real");
        foreach (var path in new[] { Folder.Write("table.csv", rows), Layer("a.gpkg", rows), Layer("a.geojson", rows) })
        {
            using var source = PointSource.Open(new(path) { Time = "WHEN" }, Context);
            var read = source.ReadNumbers(["v", "When"]);
            Assert.That(read.Columns, Is.EqualTo(new[] { new[] { 5.0, 6 }, [time, None] }), path);
            Assert.That(read.HasDates, Is.EqualTo(areDates), path);
            var copied = source.ReadAll().Columns.Single(column => column.Name == "when");
            Assert.That(
                TimeColumns.Read(copied, null, row => "", TableOptions.Default),
                Is.EqualTo((read.Columns[1], areDates)),
                path
            );
        }
    }

    [Test]
    public void ReadsTheDateCellsOfAWorkbook()
    {
        Folder.Write("rows.csvt", "Real,Real,DateTime");
        var path = Layer("a.xlsx", "x,y,when\n1,1,2005-12-31 06:00:00\n2,1,2005-12-31 00:00:00\n");
        using var source = PointSource.Open(new(path) { Time = "when" }, Context);
        Assert.That(source.ReadNumbers(["when"]).Columns[0], Is.EqualTo(new[] { Eve + 0.25, Eve }));
    }

    [Test]
    public void NamesTheLineOfAFilteredTable()
    {
        var path = Folder.Write("a.csv", "x;y;when\n1;1;soon\n2;1;30.01.2005\n3;1;30.02.2005\n");
        using var source = PointSource.Open(new(path) { Time = "when", Where = "x > 1" }, Context);
        Assert.That(Refusal(() => source.ReadNumbers(["when"])), Does.Contain($"line 4 of '{path}' has '30.02.2005'"));
    }

    [Test]
    [Category("Server")]
    public void ReadsPostgisWhateverItsZoneAndStyle()
    {
        using var server = new PostgisServer();
        server.Execute(
            """
            ALTER DATABASE postgres SET TimeZone = 'America/St_Johns';
            ALTER DATABASE postgres SET DateStyle = 'SQL, DMY';
            CREATE TABLE a AS SELECT ST_Point(1, 1)::geometry(Point) AS geom, date '2005-12-31' AS day,
                timestamp '2005-12-31 06:00' AS plain, timestamptz '2005-12-31 13:00+01' AS zoned
            """
        );
        foreach (var (field, part) in new[] { ("day", 0), ("plain", 0.25), ("zoned", 0.5) })
        {
            using var source = PointSource.Open(new(server.Url) { Layer = "a", Time = field }, Context);
            Assert.That(source.ReadNumbers([field]).Columns[0], Is.EqualTo(new[] { Eve + part }), field);
        }
    }

    private static (double[] Times, bool AreDates) Read(string texts, DateOrder? order = null) =>
        TimeColumns.Read(
            new TextColumn("when", texts.Split('|')),
            order,
            row => $"line {row + 1}",
            TableOptions.Default
        );
}
