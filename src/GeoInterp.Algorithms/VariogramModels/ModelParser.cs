namespace GeoInterp.Algorithms;

/// <summary>The model notation: terms such as <c>spherical(psill=2, range=900)</c>, joined by plus signs.</summary>
internal static class ModelParser
{
    private const int MaxLength = 10_000;
    private const int MaxTerms = 32;

    private const string RatioRule =
        "from 1e-6 to 1: it is the shortest range over the longest, which lies along the azimuth";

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
        int? autoPosition = null;
        do
        {
            var start = scanner.Position;
            if (autoPosition is null && scanner.Take("auto"))
            {
                autoPosition = start;
                continue;
            }

            var added = SpaceTime.TryRead(scanner) ?? [OneTerm(scanner)];
            SpaceTime.CheckAddition(added, terms, scanner, start);
            foreach (var term in added)
            {
                scanner.Require(terms.Count < MaxTerms, start, $"the limit is {MaxTerms} terms.");
                var isAllowed = term.IsStructure || !terms.Exists(other => other.Family == term.Family);
                scanner.Require(isAllowed, start, $"a model has one {term.Family.Name} at most.");
                if (CoefficientMatrix.Problem(term, terms) is { } problem)
                {
                    throw scanner.Fault(start, problem);
                }

                terms.Add(term);
            }
        } while (scanner.Take('+'));

        scanner.Require(scanner.AtEnd, scanner.Position, "expected + and another term, or the end.");
        if (autoPosition is { } position)
        {
            var isAlone = terms.TrueForAll(term => term.IsError);
            scanner.Require(isAlone, position, "auto chooses every term but the error, as in error(0.05) + auto.");
            return terms.Count == 0 ? VariogramModel.Auto : new VariogramModel(terms, isAuto: true);
        }

        // A family's name alone also asks for a nugget.
        if (terms is [{ IsStructure: true } only] && only == new Term(only.Family))
        {
            terms.Insert(0, new Term(Family.Nugget));
        }

        SpaceTime.CheckModel(terms, scanner);
        return new VariogramModel(terms);
    }

    public static Term OneTerm(ModelScanner scanner) =>
        scanner.AtNumber ? GstatNotation.Read(scanner) : NamedTerm(scanner);

    /// <summary>Sets one parameter to a valid value or to <see cref="Term.Open"/>, and refuses any other.</summary>
    public static Term With(Term term, string name, double value, ModelScanner scanner, int position)
    {
        var (isValid, rule) = name switch
        {
            "psill" or "slope" => (value >= 0, "0 or more"),
            "range" or "scale" or "speed" => (value > 0, "above 0"),
            "azimuth" or "zonal" or "dip" or "plunge" => (Math.Abs(value) <= 360, "from -360 to 360"),
            "ratio" => (value is >= 1e-6 and <= 1, RatioRule),
            "vertical_ratio" => (value is >= 1e-9 and <= 1e9, "from 1e-9 to 1e9"),
            _ when term.Family.Shape is { } shape => (shape.IsValid(value), shape.Rule),
            _ => throw new ArgumentOutOfRangeException(nameof(name)),
        };
        scanner.Require(isValid || Term.IsOpen(value), position, $"{name} must be {rule}.");
        return name switch
        {
            "psill" or "slope" => term with { Coefficient = value },
            "range" => term with { Length = value },
            "scale" => term with { Length = value, LengthIsScale = !Term.IsOpen(value) },
            "azimuth" or "zonal" => term with { Azimuth = value, IsZonal = name == "zonal" },
            "ratio" => term with { Ratio = value },
            "vertical_ratio" => term with { VerticalRatio = value },
            "dip" => term with { Dip = value },
            "plunge" => term with { Plunge = value },
            "speed" => term with { Speed = value },
            _ => term with { Shape = value },
        };
    }

    private static Term NamedTerm(ModelScanner scanner)
    {
        var start = scanner.Position;
        var name = scanner.Word("a term, such as spherical(psill=2, range=900)");
        var family = Family.All.FirstOrDefault(family => family.Name == name);
        var advice = GstatNotation.Knows(name)
            ? "in gstat's notation the partial sill comes first, as in 0.59 Sph(897)."
            : $"'{name}' is not a model. Use {Text.List(Family.All.Select(family => family.Name), "or")}.";
        scanner.Require(family is not null, start, advice);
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

            var isOpen = scanner.Take("auto");
            scanner.Require(isOpen || !scanner.AtWord, position, "expected a number, or auto to fit it.");
            term = With(term, key, isOpen ? Term.Open : scanner.Number(), scanner, position);
        } while (scanner.Take(','));

        scanner.Expect(')', "a comma or a closing bracket");

        // An anisotropy that is given in part leaves the rest open.
        return (given.Contains("azimuth"), given.Contains("ratio")) switch
        {
            (_, true) when term.IsIsotropic => term with { Azimuth = 0 },
            (false, _) when !term.IsZonal && (term.Dip != 0 || term.Plunge != 0) => term with { Azimuth = Term.Open },
            (true, false) => term with { Ratio = Term.Open },
            (false, true) => term with { Azimuth = Term.Open },
            _ => term,
        };
    }

    /// <summary>Reads a parameter's name and its equals sign.</summary>
    private static string Key(ModelScanner scanner, Family family, List<string> given)
    {
        string[] lengths = family.HasRange ? ["range", "scale"] : [];
        string[] shape = family.Shape is null ? [] : [family.Shape.Name];
        string[] known =
        [
            family.CoefficientName,
            .. lengths,
            .. shape,
            .. new Term(family).IsStructure ? Directions : [],
        ];
        var position = scanner.Position;
        var key = scanner.Word(
            $"a parameter's name: {Text.List(known, "or")}" + (given.Count > 0 ? ". Decimals take a point" : "")
        );
        scanner.Require(
            key != "sill" || !family.HasSill,
            position,
            "sill= could mean the total or this term's part. Give psill=, the partial sill: the total less the "
                + "nugget and the other terms."
        );
        scanner.Require(known.Contains(key), position, $"{family.Name} has no '{key}'. It takes {Text.List(known)}.");
        var rival = given.Find(other => other == key || Excludes(key, other) || Excludes(other, key));
        scanner.Require(rival != key, position, $"{key} is given twice.");
        scanner.Require(rival is null, position, $"give {rival} or {key}, not both.");
        scanner.Expect('=', $"= after {key}");
        return key;
    }

    private static bool Excludes(string first, string second) =>
        (first, second) is ("range", "scale") or ("zonal", "azimuth" or "ratio" or "vertical_ratio" or "speed");
}
