using System.Globalization;
using System.Text;
using CsCheck;
using GeoInterp.Algorithms;

namespace GeoInterp.Tables.Tests;

/// <summary>Known numbers are saved in generated styles, and must come back or be clearly refused.</summary>
internal sealed class GeneratedTableTests : TableFixture
{
    private static readonly Gen<decimal> Number = Gen.Select(
        Gen.OneOf(Gen.Int[-20, 20], Gen.Int[-200_000, 200_000], Gen.Int[0, int.MaxValue]),
        Gen.Int[0, 4],
        (digits, decimals) => new decimal(Math.Abs(digits), 0, 0, digits < 0, (byte)decimals)
    );

    private static readonly Gen<string> Name = Among(
        "A",
        "Well 7",
        "5\" pipe",
        "a;b",
        "north, deep",
        "ø|å",
        "two\nlines",
        "007",
        "=1+1",
        "\"",
        "a\tb",
        "#4"
    );

    private static readonly Gen<Site[]> Sites = Gen.Select(
        Name,
        Number,
        Number,
        Number,
        Gen.Int[0, 5],
        (name, x, y, value, gap) => new Site(name, x, y, gap == 0 ? null : value)
    ).Array[1, 8];

    private static readonly Gen<Style> Styles = Gen.Select(
        Gen.Char[",;\t| "],
        Among(".", ".,", ". ", ".'", ",", ",.", ", "),
        Among("\n", "\r\n", "\r"),
        Among("", "Survey\n", "Wells, May 2024\n\n", "# a; b\n# c\n"),
        Among("", "", "\n", "# checked\n"),
        Among(Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1),
        Gen.Bool,
        Gen.Bool,
        (separator, marks, lineEnd, title, gap, encoding, quotesAll, hasHeader) =>
            new Style(separator, marks, lineEnd, title, gap, encoding, quotesAll, hasHeader)
    );

    [Test]
    public void AnyStyleGivesTheNumbersBackOrNamesTheOptionThatDoes()
    {
        int refused = 0;
        // Between commas or blanks 1.234 has decimals unless the file shows otherwise, as NumberColumnTests checks.
        var styles = Styles.Where(style => style is not { Separator: ',' or ' ', Marks: ",." });
        Gen.Select(Sites, styles)
            .HoldsFor(4000, generated =>
            {
                var (sites, style) = generated;
                byte[] file = style.Save(sites);
                try
                {
                    AssertSame(Open(file), sites, style);
                }
                catch (InputException error)
                {
                    refused++;
                    Assert.That(
                        AsOptions.Of(error),
                        Does.Match("--decimal point|--separator comma"),
                        style.Text(sites)
                    );
                    var mark = style.Marks[0] == '.' ? DecimalMark.Point : DecimalMark.Comma;
                    AssertSame(Open(file, new() { Decimal = mark, Separator = $"{style.Separator}" }), sites, style);
                }
            });

        Assert.That(refused, Is.InRange(1, 200));
    }

    [Test]
    public void AnyTextGivesEqualRowsOrARefusalThatNamesTheFile()
    {
        string[] pieces =
        [
            "x",
            "y",
            "1",
            "25",
            "234",
            ".",
            ",",
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\n",
            "\r",
            "\"",
            "#",
            "-",
            "<",
            "NA",
            "e",
            "(m)",
            "sep=",
            "POINT (1 2)",
            "ø",
            "x,y,v\n",
            "1,2,3\n",
            "1 2\n",
            "2\n",
        ];
        Among(pieces).Array[0, 25].HoldsFor(6000, text => ReadsOrRefuses(Encoding.UTF8.GetBytes(string.Concat(text))));
    }

    [Test]
    public void ADamagedFileGivesEqualRowsOrARefusalThatNamesTheFile()
    {
        byte[] workbook = WorkbookFile.Of(
            (
                "Wells",
                [
                    ["x", "y"],
                    [1, 2],
                ]
            )
        );
        var files = Gen.OneOf(Gen.Select(Sites, Styles, (sites, style) => style.Save(sites)), Gen.Const(workbook));
        Gen.Select(files, Gen.Int[0, 100_000], Gen.Byte, Gen.Bool)
            .HoldsFor(1500, generated =>
            {
                var (file, place, replacement, isCut) = generated;
                place %= file.Length;
                ReadsOrRefuses(isCut ? file[..place] : [.. file[..place], replacement, .. file[(place + 1)..]]);
            });
    }

    [Test]
    public void WhatIsWrittenReadsBackExactly() =>
        Gen.Select(Name.Where(name => name[0] != '='), Gen.Double.Where(double.IsFinite), Number)
            .Array[1, 6]
            .HoldsFor(500, rows =>
            {
                using var writer = new CsvTableWriter(Folder["out.csv"], ["name", "x", "y"]);
                foreach (var (name, x, y) in rows)
                {
                    writer.Write(name);
                    writer.Write(x);
                    writer.Write((double)y);
                    writer.EndRow();
                }

                writer.Complete();
                var table = Table.Open(Folder["out.csv"]);
                Assert.That(table.ReadText(0), Is.EqualTo(rows.Select(row => row.Item1)));
                Assert.That(
                    table.ReadNumbers([1, 2]).Values,
                    Is.EqualTo([rows.Select(row => row.Item2), rows.Select(row => (double)row.Item3)])
                );
            });

    private static Gen<T> Among<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    private static void AssertSame(Table table, Site[] sites, Style style)
    {
        string text = style.Text(sites);
        Assert.That(table.Columns, Is.EqualTo(["x", "y", "z", style.HasHeader ? "site" : "column4"]), text);
        Assert.That(
            table.ReadNumbers([0, 1, 2]).Values,
            Is.EqualTo([
                sites.Select(site => (double)site.X),
                sites.Select(site => (double)site.Y),
                sites.Select(site => (double?)site.Value ?? double.NaN),
            ]),
            text
        );
        Assert.That(table.ReadText(3), Is.EqualTo(sites.Select(site => site.Name.Replace("\n", style.LineEnd))), text);
    }

    private void ReadsOrRefuses(byte[] file)
    {
        string shown = Encoding.Latin1.GetString(file);
        try
        {
            var table = Open(file);
            Assert.That(table.Columns, Is.Not.Empty.And.Unique.And.None.Empty, shown);
            int rows = table.ReadText(0).Length;
            Assert.That(
                table.ReadTyped().Select(column => column.Text?.Length ?? column.Numbers!.Length),
                Is.All.EqualTo(rows),
                shown
            );
            Assert.That(table.ReadNumbers([0]).Lines, Has.Length.EqualTo(rows).And.Ordered.And.Unique, shown);
        }
        catch (Exception error) when (error is not AssertionException)
        {
            Assert.That(error, Is.TypeOf<InputException>().And.Message.Contains("wells.csv"), shown);
        }
    }

    private sealed record Site(string Name, decimal X, decimal Y, decimal? Value);

    /// <summary>A way to save a table. The marks are the decimal mark and then any thousands separator.</summary>
    private sealed record Style(
        char Separator,
        string Marks,
        string LineEnd,
        string Title,
        string Gap,
        Encoding Encoding,
        bool QuotesAll,
        bool HasHeader
    )
    {
        public byte[] Save(Site[] sites) => [.. Encoding.Preamble, .. Encoding.GetBytes(Text(sites))];

        public string Text(Site[] sites) =>
            (
                Title
                + (HasHeader ? Row("x", "y", "z", "site") : "")
                + string.Concat(
                    sites.Select(site => Row(Spell(site.X), Spell(site.Y), Spell(site.Value), site.Name) + Gap)
                )
            ).Replace("\n", LineEnd);

        private string Spell(decimal? number) =>
            number?.ToString(
                $"N{number.Value.Scale}",
                new NumberFormatInfo { NumberDecimalSeparator = Marks[..1], NumberGroupSeparator = Marks[1..] }
            ) ?? (Separator == ' ' ? "NA" : "");

        private string Row(params string[] fields) =>
            string.Join(
                Separator,
                fields.Select(field =>
                    QuotesAll || field.AsSpan().ContainsAny([Separator, Separator == ' ' ? '\t' : '"', '"', '\n'])
                        ? $"\"{field.Replace("\"", "\"\"")}\""
                        : field
                )
            ) + "\n";
    }
}
