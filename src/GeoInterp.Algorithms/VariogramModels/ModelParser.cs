namespace GeoInterp.Algorithms;

/// <summary>The model notation: terms such as <c>spherical(psill=2, range=900)</c>, joined by plus signs.</summary>
internal static class ModelParser
{
    public const int MaxLength = 10_000;
    public const int MaxTerms = 32;

    private static readonly string[] Directions =
    [
        "azimuth",
        "ratio",
        "zonal",
        "vertical_ratio",
        "dip",
        "plunge",
        "speed",
    ];

    public static VariogramModel Parse(string text)
    {
        InputException.Unless(
            text.Length <= MaxLength,
            $"The model is {Text.Count(text.Length, "character")} long, and the limit is {Text.Count(MaxLength)}. "
                + "A nugget and up to three terms describe nearly any data."
        );
        var scanner = new ModelScanner(text);
        var terms = new List<Term>();
        var auto = -1;
        do
        {
            var start = scanner.Position;
            if (auto < 0 && scanner.Take("auto"))
            {
                auto = start;
                continue;
            }

            var added = SpaceTime.TryRead(scanner) ?? [OneTerm(scanner)];
            var problem = SpaceTime.Problem(added, terms);
            foreach (var term in added)
            {
                problem ??=
                    terms.Count == MaxTerms ? $"the limit is {MaxTerms} terms."
                    : !term.IsStructure && terms.Exists(other => other.Family == term.Family)
                        ? $"a model has one {term.Family.Name} at most."
                    : CoefficientMatrix.Problem(term, terms);
                terms.Add(term);
            }

            if (problem is not null)
            {
                throw scanner.Fault(start, problem);
            }
        } while (scanner.Take('+'));

        if (!scanner.AtEnd)
        {
            throw scanner.Fault(scanner.Position, "expected + and another term, or the end.");
        }

        if (auto >= 0)
        {
            return terms.TrueForAll(term => term.IsError)
                ? terms.Count == 0
                    ? VariogramModel.Auto
                    : new VariogramModel(terms, isAuto: true)
                : throw scanner.Fault(auto, "auto chooses every term but the error, as in error(0.05) + auto.");
        }

        if (terms is [{ IsStructure: true } only] && only == new Term(only.Family))
        {
            terms.Insert(0, new Term(Family.Nugget));
        }

        return SpaceTime.Problem(terms) is { } whole ? throw scanner.Fault(0, whole) : new VariogramModel(terms);
    }

    public static Term OneTerm(ModelScanner scanner) =>
        scanner.AtNumber ? GstatNotation.Term(scanner) : NamedTerm(scanner);

    /// <summary>Sets one parameter, or says what is wrong with it. NaN leaves it to be fitted.</summary>
    public static Term With(Term term, string name, double value, ModelScanner scanner, int position)
    {
        var (changed, isValid, rule) = name switch
        {
            "psill" or "slope" => (term with { Coefficient = value }, value >= 0, "0 or more"),
            "range" or "scale" => (
                term with
                {
                    Length = value,
                    LengthIsScale = name == "scale" && !double.IsNaN(value),
                },
                value > 0,
                "above 0"
            ),
            "azimuth" or "zonal" => (
                term with
                {
                    Azimuth = value,
                    IsZonal = name == "zonal",
                },
                Math.Abs(value) <= 360,
                "from -360 to 360"
            ),
            "ratio" => (
                term with
                {
                    Ratio = value,
                },
                value is >= 1e-6 and <= 1,
                "from 1e-6 to 1: it is the shortest range over the longest, which lies along the azimuth"
            ),
            "vertical_ratio" => (term with { VerticalRatio = value }, value is >= 1e-9 and <= 1e9, "from 1e-9 to 1e9"),
            "dip" => (term with { Dip = value }, Math.Abs(value) <= 360, "from -360 to 360"),
            "plunge" => (term with { Plunge = value }, Math.Abs(value) <= 360, "from -360 to 360"),
            "speed" => (term with { Speed = value }, value > 0, "above 0"),
            _ => (term with { Shape = value }, term.Family.Shape!.IsValid(value), term.Family.Shape.Rule),
        };
        return isValid || double.IsNaN(value) ? changed : throw scanner.Fault(position, $"{name} must be {rule}.");
    }

    private static Term NamedTerm(ModelScanner scanner)
    {
        var start = scanner.Position;
        var name = scanner.Word("a term, such as spherical(psill=2, range=900)");
        var family = Family.All.FirstOrDefault(family => family.Name == name)
            ?? throw scanner.Fault(
                start,
                GstatNotation.Knows(name)
                    ? "in gstat's notation the partial sill comes first, as in 0.59 Sph(897)."
                    : $"'{name}' is not a model. Use {Text.List(Family.All.Select(family => family.Name), "or")}."
            );
        var term = new Term(family);
        if (!scanner.Take('(') || scanner.Take(')'))
        {
            return term;
        }

        var given = new List<string>();
        do
        {
            var key = !term.IsStructure && given.Count == 0 && !scanner.AtWord ? "psill" : Key(scanner, family, given);
            given.Add(key);
            var position = scanner.Position;
            if (key == family.CoefficientName && scanner.Take('['))
            {
                term = term.WithMatrix(CoefficientMatrix.Read(scanner, position));
                continue;
            }

            var value =
                !scanner.AtWord ? scanner.Number()
                : scanner.Word("a number") == "auto" ? double.NaN
                : throw scanner.Fault(position, "expected a number, or auto to fit it.");
            term = With(term, key, value, scanner, position);
        } while (scanner.Take(','));

        scanner.Expect(')', "a comma or a closing bracket");
        return (given.Contains("azimuth"), given.Contains("ratio")) switch
        {
            (_, true) when term.IsIsotropic => term with { Azimuth = 0 },
            (false, _) when !term.IsZonal && (term.Dip != 0 || term.Plunge != 0) => term with { Azimuth = double.NaN },
            (true, false) => term with { Ratio = double.NaN },
            (false, true) => term with { Azimuth = double.NaN },
            _ => term,
        };
    }

    private static string Key(ModelScanner scanner, Family family, List<string> given)
    {
        string[] known =
        [
            family.CoefficientName,
            .. family.HasRange ? (string[])["range", "scale"] : [],
            .. family.Shape is { } shape ? (string[])[shape.Name] : [],
            .. !new Term(family).IsStructure ? [] : Directions,
        ];
        var position = scanner.Position;
        var key = scanner.Word(
            $"a parameter's name: {Text.List(known, "or")}" + (given.Count > 0 ? ". Decimals take a point" : "")
        );
        var rival = given.Find(other => other == key || Excludes(key, other) || Excludes(other, key));
        var problem =
            key == "sill" && family.HasSill
                ? "sill= could mean the total or this term's part. Give psill=, the partial sill: the total less the "
                    + "nugget and the other terms."
            : !known.Contains(key) ? $"{family.Name} has no '{key}'. It takes {Text.List(known)}."
            : rival == key ? $"{key} is given twice."
            : rival is not null ? $"give {rival} or {key}, not both."
            : null;
        if (problem is not null)
        {
            throw scanner.Fault(position, problem);
        }

        scanner.Expect('=', $"= after {key}");
        return key;
    }

    private static bool Excludes(string first, string second) =>
        (first, second) is ("range", "scale") or ("zonal", "azimuth" or "ratio" or "vertical_ratio" or "speed");
}
