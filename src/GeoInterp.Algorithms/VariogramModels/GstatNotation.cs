namespace GeoInterp.Algorithms;

/// <summary>Reads terms as gstat writes and means them: <c>psill Name(range[, kappa][, anisotropy])</c>.</summary>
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

    public static Term Read(ModelScanner scanner)
    {
        var start = scanner.Position;
        var sill = scanner.Number();
        var namePosition = scanner.Position;
        var index = Find(scanner.Word("a gstat model after its partial sill, as in 0.59 Sph(897)"));
        var known = Text.List(Models.Select(model => model.Name), "or");
        scanner.Require(index >= 0, namePosition, $"after a number comes a gstat model: {known}.");
        var (name, family, first) = Models[index];
        var term = ModelParser.With(new Term(family), family.CoefficientName, sill, scanner, start);

        scanner.Expect('(', "an opening bracket");
        var position = scanner.Position;
        if (first != "")
        {
            term = ModelParser.With(term, first, scanner.Number(), scanner, position);
        }
        else if (scanner.AtNumber)
        {
            var advice = term.IsStructure ? " With a sill it is not valid on a plane: use Sph." : "";
            scanner.Require(scanner.Number() == 0, position, $"{name} takes a range of 0.{advice}");
        }

        term = WithFurtherNumbers(term, scanner);
        if (name == "Ste")
        {
            term = term with { Length = term.Length / (2 * Math.Sqrt(term.Shape)) };
        }

        return term.IsIsotropic ? term with { Azimuth = 0 } : term;
    }

    /// <summary>Reads on after the range: kappa, unless it is named, then the two or five numbers of anis.</summary>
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
            else if (OpenShape(term) is { } kappa && scanner.Take("kappa") && scanner.Take('='))
            {
                term = ModelParser.With(term, kappa, scanner.Number(), scanner, position);
            }
            else
            {
                throw scanner.Fault(position, "expected a number.");
            }
        }

        var end = scanner.Position;
        scanner.Expect(')', "a closing bracket");
        string[] shape = OpenShape(term) is { } missing ? [missing] : [];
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
        foreach (var ((value, position), name) in numbers.Zip(names))
        {
            term = ModelParser.With(term, name, value, scanner, position);
        }

        return term;
    }

    private static string? OpenShape(Term term) => Term.IsOpen(term.Shape) ? term.Family.Shape?.Name : null;

    private static int Find(string name) =>
        Array.FindIndex(Models, model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
