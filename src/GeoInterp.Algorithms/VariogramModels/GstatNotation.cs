namespace GeoInterp.Algorithms;

/// <summary>
/// Terms as gstat writes them: <c>psill Name(range[, kappa][, anisotropy])</c>, with its meaning.
/// </summary>
internal static class GstatNotation
{
    private static readonly (string Name, Family Family, string FirstNumber)[] Models =
    [
        ("Nug", Family.Nugget, ""),
        ("Err", Family.Error, ""),
        ("Sph", Family.Spherical, "range"),
        ("Exp", Family.Exponential, "scale"),
        ("Gau", Family.Gaussian, "scale"),
        ("Exc", Family.Stable, "scale"),
        ("Mat", Family.Matern, "scale"),
        ("Ste", Family.Matern, "scale"),
        ("Cir", Family.Circular, "range"),
        ("Pen", Family.Pentaspherical, "range"),
        ("Hol", Family.Hole, "scale"),
        ("Wav", Family.Hole, "range"),
        ("Lin", Family.Linear, ""),
        ("Pow", Family.Power, "exponent"),
    ];

    public static bool Knows(string name) => Find(name) >= 0;

    public static Term Term(ModelScanner scanner)
    {
        var start = scanner.Position;
        var sill = scanner.Number();
        var namePosition = scanner.Position;
        var index = Find(scanner.Word("a gstat model after its partial sill, as in 0.59 Sph(897)"));
        var (name, family, first) =
            index >= 0
                ? Models[index]
                : throw scanner.Fault(
                    namePosition,
                    $"after a number comes a gstat model: {Text.List(Models.Select(model => model.Name), "or")}."
                );
        var term = ModelParser.With(new Term(family), family.CoefficientName, sill, scanner, start);

        scanner.Expect('(', "an opening bracket");
        var position = scanner.Position;
        if (first != "")
        {
            term = ModelParser.With(term, first, scanner.Number(), scanner, position);
        }
        else if (scanner.AtNumber && scanner.Number() != 0)
        {
            throw scanner.Fault(
                position,
                $"{name} takes a range of 0."
                    + (!term.IsStructure ? "" : " With a sill it is not valid on a plane: use Sph.")
            );
        }

        term = WithFurtherNumbers(term, scanner);
        term = name == "Ste" ? term with { Length = term.Length / (2 * Math.Sqrt(term.Shape)) } : term;
        return term.IsIsotropic ? term with { Azimuth = 0 } : term;
    }

    /// <summary>Kappa comes first, unless it is given by name; then the two or five numbers of anis.</summary>
    private static Term WithFurtherNumbers(Term term, ModelScanner scanner)
    {
        var numbers = new List<(double Value, int Position)>();
        while (term.IsStructure && scanner.Take(','))
        {
            var position = scanner.Position;
            if (!scanner.AtWord)
            {
                numbers.Add((scanner.Number(), position));
            }
            else if (double.IsNaN(term.Shape) && scanner.Word("kappa") == "kappa" && scanner.Take('='))
            {
                term = ModelParser.With(term, term.Family.Shape!.Name, scanner.Number(), scanner, position);
            }
            else
            {
                throw scanner.Fault(position, "expected a number.");
            }
        }

        var end = scanner.Position;
        scanner.Expect(')', "a closing bracket");
        string[] shape = double.IsNaN(term.Shape) ? [term.Family.Shape!.Name] : [];
        string[] names = (numbers.Count - shape.Length) switch
        {
            0 or 2 => [.. shape, "azimuth", "ratio"],
            5 => [.. shape, "azimuth", "dip", "plunge", "ratio", "vertical_ratio"],
            _ => throw scanner.Fault(
                end,
                $"after the range come {(shape.Length > 0 ? "kappa, and then " : "")}both an azimuth and a ratio, or "
                    + "neither; in three dimensions, three angles and two ratios."
            ),
        };
        return numbers
            .Zip(names)
            .Aggregate(term, (sofar, next) =>
                ModelParser.With(sofar, next.Second, next.First.Value, scanner, next.First.Position)
            );
    }

    private static int Find(string name) =>
        Array.FindIndex(Models, model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
