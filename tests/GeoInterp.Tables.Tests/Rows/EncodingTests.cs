using System.Text;

namespace GeoInterp.Tables.Tests;

internal sealed class EncodingTests : TableFixture
{
    private const string Rows = "\r\n10,21,1.5\r\n30.5,41,2\r\n-50,61.25,3\r\n";

    [Test]
    public void ReadsUnicode([Values("utf-8", "utf-16LE", "utf-16BE")] string name, [Values("", "\uFEFF")] string mark)
    {
        var table = Open(Encode(name, mark + "x,y,højde 高" + Rows));

        Assert.That(table.Columns, Is.EqualTo(["x", "y", "højde 高"]));
        Assert.That(AllNumbers(table), Is.EqualTo(ThreePoints));
        Assert.That(table.Notes, Is.Empty);
    }

    [Test]
    public void ReadsUtf32([Values("utf-32LE", "utf-32BE")] string name) =>
        Assert.That(AllNumbers(Open(Encode(name, "\uFEFFx,y,v" + Rows))), Is.EqualTo(ThreePoints));

    [TestCase("windows-1252", "højde µg/m³ €")]
    [TestCase("windows-1252", "Größe")]
    [TestCase("windows-1251", "глубина залегания грунтовых вод")]
    [TestCase("shift_jis", "地下水の深さを測定した結果です")]
    public void GuessesALegacyEncodingAndSaysSo(string name, string heading)
    {
        var table = Open(Encode(name, "x,y," + heading + Rows));

        Assert.That(table.Columns[2], Is.EqualTo(heading));
        Assert.That(AsOptions.Of(table.Notes.Single()), Does.Contain(name).And.Contain("--encoding"));
    }

    [Test]
    public void FindsALegacyByteFarIntoTheFile()
    {
        var table = Open(Encode("windows-1252", $"x,y,n\n{string.Concat(Enumerable.Repeat("1,2,a\n", 30_000))}1,2,Å"));

        Assert.That(table.ReadText(2)[^1], Is.EqualTo("Å"));
    }

    [TestCase("windows-1250", "cp1250")]
    [TestCase("ibm852", "852")]
    [TestCase("iso-8859-2", "ISO-8859-2")]
    [TestCase("utf-8", "utf8")]
    public void TakesTheEncodingGiven(string name, string option)
    {
        var table = Open(Encode(name, "x,y,głębokość" + Rows), new() { Encoding = option });

        Assert.That(table.Columns[2], Is.EqualTo("głębokość"));
        Assert.That(table.Notes, Is.Empty);
    }

    [Test]
    public void RefusesAnUnknownOrWrongEncoding()
    {
        Assert.That(Refusal("x,y,v" + Rows, new() { Encoding = "danish" }), Does.Contain("--encoding 'danish'"));
        Assert.That(
            MessageOf(() => Open(Encode("windows-1252", "x,y,ø" + Rows), new() { Encoding = "utf-8" })),
            Does.Contain("--encoding")
        );
    }

    [Test]
    public void RefusesUtf16CutInsideACharacter() =>
        Assert.That(MessageOf(() => Open(Encode("utf-16", "\uFEFFx,y,v\n1,2,34")[..^1])), Does.Contain("cut off"));

    [Test]
    public void RefusesZeroBytes() =>
        Assert.That(Refusal("x,y\n1,2\n3,4\0\0\0\0"), Does.Contain("line 3").And.Contain("zero"));

    private static byte[] Encode(string name, string text) =>
        (CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name)).GetBytes(text);
}
