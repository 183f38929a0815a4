namespace GeoInterp.Tables.Tests;

internal sealed class TableTests : TableFixture
{
    [Test]
    public void ReadsColumnsInTheOrderAskedWithoutNotes()
    {
        var table = Open("site,x,y,depth\nA,1,2,3.5\nB,4,5,\n");

        var numbers = table.ReadNumbers([3, 1, 3]);

        using (Assert.EnterMultipleScope())
        {
            Assert.That(table.Columns, Is.EqualTo(["site", "x", "y", "depth"]));
            Assert.That(numbers.Values, Is.EqualTo(new double[][] { [3.5, double.NaN], [1, 4], [3.5, double.NaN] }));
            Assert.That(table.HasHeader, Is.True);
            Assert.That(table.Notes, Is.Empty);
        }
    }

    [TestCase("\n")]
    [TestCase("\r\n")]
    [TestCase("\r")]
    public void NumbersLinesAsAnEditorDoes(string lineEnd)
    {
        var table = Open("Title\n\nx,y,note\n1,2,\"two\nlines\"\n# remark\n,,\n3,4,\n".Replace("\n", lineEnd));

        Assert.That(table.ReadNumbers([0]).Lines, Is.EqualTo([4, 8]));
        Assert.That(table.ReadText(2), Is.EqualTo([$"two{lineEnd}lines", null]));
    }

    [Test]
    [SetCulture("da-DK")]
    public void IgnoresTheLocale() =>
        Assert.That(
            AllNumbers(Open("x,y\n1.5e3,0.1234567890123456789\n")),
            Is.EqualTo(new double[][] { [1500], [0.1234567890123456789] })
        );

    [Test]
    public void AHeaderAloneGivesNoRows()
    {
        var table = Open("x;y;v\n");

        Assert.That(table.Columns, Is.EqualTo(["x", "y", "v"]));
        Assert.That(table.ReadNumbers([0]).Lines, Is.Empty);
    }

    [Test]
    public void ReadsAFileLongerThanItsBuffers()
    {
        int[] numbers = [.. Enumerable.Range(0, 40_000)];
        var table = Open("x,y,name\r\n" + string.Concat(numbers.Select(i => $"{i},{i}.5,\"ø€𝒳\"\"{i}\"\r\n")));

        var read = table.ReadNumbers([1]);

        Assert.That(read.Values[0], Is.EqualTo(numbers.Select(i => i + 0.5)));
        Assert.That(read.Lines, Is.EqualTo(numbers.Select(i => i + 2)));
        Assert.That(table.ReadText(2), Is.EqualTo(numbers.Select(i => $"ø€𝒳\"{i}")));
    }

    [TestCase("")]
    [TestCase("\uFEFF\r\n \n")]
    [TestCase(",,\n,,\n")]
    [TestCase("sep=;\n")]
    public void RefusesAnEmptyFile(string text) => Assert.That(Refusal(text), Does.Contain("wells.csv is empty"));

    [Test]
    public void RefusesWhatIsNotAFile()
    {
        Assert.That(MessageOf(() => Table.Open(Folder["absent.csv"])), Does.Contain("absent.csv does not exist"));
        Assert.That(MessageOf(() => Table.Open(Folder.Root)), Does.Contain("is a folder"));
    }

    [Test]
    public void RefusesASheetForText() =>
        Assert.That(Refusal("x,y\n1,2\n", new() { Sheet = "a" }), Does.Contain("--layer"));

    [Test]
    public void ReportsAFileThatGrowsBetweenPasses()
    {
        var table = Open("x,y\n1,2\n");
        File.AppendAllText(Folder["wells.csv"], "3,4\n");

        Assert.That(() => table.ReadNumbers([0]), Throws.TypeOf<Algorithms.EnvironmentException>());
    }

    [TestCase("a.csv", true)]
    [TestCase("A.XLSX", true)]
    [TestCase("a.b.xyz", true)]
    [TestCase("a.shp", false)]
    [TestCase("a.csv.gpkg", false)]
    public void KnowsTablesByExtension(string path, bool expected) =>
        Assert.That(Table.IsTable(path), Is.EqualTo(expected));
}
