namespace GeoInterp.Algorithms;

/// <summary>
/// Models in space and time. <c>space(…)</c> and <c>time(…)</c> hold terms that see that part of a lag alone. They are
/// added, or multiplied with <c>*</c>; <c>product(k)</c> adds k times their product; and a term with a speed sees both.
/// </summary>
internal static class SpaceTime
{
    private const string InSpace = "space(nugget + exponential)";
    private const string InTime = "time(nugget + exponential)";

    public static VariogramModel Separable => ModelParser.Parse($"{InSpace} * {InTime}");

    public static VariogramModel ProductSum => ModelParser.Parse($"nugget + {InSpace} + {InTime} + product");

    public static VariogramModel SumMetric =>
        ModelParser.Parse($"nugget + exponential(speed=auto) + {InSpace} + {InTime}");

    /// <summary>Reads a named form, a group or a product. It returns null if none of them comes next.</summary>
    public static IReadOnlyList<Term>? TryRead(ModelScanner scanner)
    {
        if (scanner.Take("separable"))
        {
            return Separable.Terms;
        }

        if (scanner.Take("sum"))
        {
            return RestOf(SumMetric, "metric");
        }

        if (scanner.Take("product"))
        {
            return scanner.At('-') ? RestOf(ProductSum, "sum") : [Product(scanner)];
        }

        if (TryGroup(scanner) is not { } terms)
        {
            return null;
        }

        var position = scanner.Position;
        if (!scanner.Take('*'))
        {
            return terms;
        }

        return TryGroup(scanner) is { } others && others[0].Domain != terms[0].Domain
            ? [.. terms, .. others, new(Family.Separable) { Coefficient = 1 }]
            : throw scanner.Fault(position, "* joins space(…) and time(…).");

        IReadOnlyList<Term> RestOf(VariogramModel form, string word) =>
            scanner.Take('-') && scanner.Take(word)
                ? form.Terms
                : throw scanner.Fault(scanner.Position, $"expected -{word}.");
    }

    /// <summary>Refuses terms that would give a model a second space(…), time(…) or product.</summary>
    public static void CheckAddition(IReadOnlyList<Term> added, List<Term> before, ModelScanner scanner, int position)
    {
        var isNew = added.All(term => term.Domain == Domain.Whole || before.All(other => other.Domain != term.Domain));
        scanner.Require(isNew, position, "a model has one space(…) and one time(…). Put all their terms inside.");
        var isSecondProduct = added.Any(term => term.IsCoupling) && before.Exists(term => term.IsCoupling);
        scanner.Require(!isSecondProduct, position, "a model has one product.");
    }

    /// <summary>Refuses a model in space and time whose terms do not fit together.</summary>
    public static void CheckModel(List<Term> terms, ModelScanner scanner)
    {
        var parts = terms.ToLookup(term => term.Domain);
        if (terms.Exists(term => term.IsCoupling))
        {
            var hasBoth = parts.Contains(Domain.Space) && parts.Contains(Domain.Time);
            scanner.Require(hasBoth, 0, "a product needs both space(…) and time(…).");
            var haveSills = terms.All(term => term.Domain == Domain.Whole || term.Family.HasSill);
            scanner.Require(haveSills, 0, "the terms of a product need sills, and linear and power have none.");
        }

        if (terms.Exists(term => term.HasTime))
        {
            scanner.Require(!terms.Exists(term => term.HasHeight), 0, "a model has a height or a time, not both.");
            scanner.Require(
                terms.All(term => term.HasTime || !term.IsStructure),
                0,
                "beside a time, each term but the nugget goes in space(…) or time(…), or has a speed=."
            );
            scanner.Require(
                parts[Domain.Whole].Any(term => term.Coefficient != 0),
                0,
                "sums of space(…) and time(…) alone cannot be solved. Add a nugget, a product or a term with a speed."
            );
        }
    }

    /// <summary>What a coupling adds to the sum of the other terms' sills.</summary>
    public static double AddedSill(IReadOnlyList<Term> terms)
    {
        var space = Sill(terms, Domain.Space);
        var time = Sill(terms, Domain.Time);
        return terms.FirstOrDefault(term => term.IsCoupling) is not { } coupling
            ? 0
            : (coupling.Coefficient * space * time) - (coupling.Family == Family.Separable ? space + time : 0);
    }

    public static double Sill(IEnumerable<Term> terms, Domain domain) =>
        terms.Where(term => term.Domain == domain).Sum(term => term.Coefficient);

    /// <summary>A coefficient's unit, as a power of the variance. A separable model has it in space alone.</summary>
    public static int UnitOf(Term term, VariogramModel model) =>
        term.Family == Family.Product ? -1
        : term.IsCoupling || (term.Domain == Domain.Time && model.Coupling?.Family == Family.Separable) ? 0
        : 1;

    /// <summary>The parts of a model that are joined by plus signs.</summary>
    public static IEnumerable<string> Write(VariogramModel model, Func<Term, string> write)
    {
        (Domain Domain, string Name)[] names = [(Domain.Space, "space"), (Domain.Time, "time")];
        var parts = model.Terms.ToLookup(term => term.Domain);
        var groups = names
            .Where(group => parts.Contains(group.Domain))
            .Select(group => $"{group.Name}({string.Join(" + ", parts[group.Domain].Select(write))})");
        return parts[Domain.Whole]
            .Where(term => !term.IsCoupling)
            .Select(write)
            .Concat(model.Coupling?.Family == Family.Separable ? [string.Join(" * ", groups)] : groups)
            .Concat(model.Terms.Where(term => term.Family == Family.Product).Select(write));
    }

    private static Term Product(ModelScanner scanner)
    {
        if (!scanner.Take('('))
        {
            return new Term(Family.Product);
        }

        var position = scanner.Position;
        var factor = scanner.Take("auto") ? Term.Open : scanner.Number();
        scanner.Require(factor >= 0 || Term.IsOpen(factor), position, "a product must be 0 or more.");
        scanner.Expect(')', "a closing bracket");
        return new Term(Family.Product) { Coefficient = factor };
    }

    private static List<Term>? TryGroup(ModelScanner scanner)
    {
        var isSpace = scanner.Take("space");
        if (!isSpace && !scanner.Take("time"))
        {
            return null;
        }

        var domain = isSpace ? Domain.Space : Domain.Time;
        scanner.Expect('(', "an opening bracket and terms, as in space(nugget + exponential)");
        var terms = new List<Term>();
        do
        {
            var start = scanner.Position;
            var term = ModelParser.OneTerm(scanner);
            scanner.Require(!term.IsError, start, "an error goes outside space(…) and time(…).");
            scanner.Require(
                term.Speed is null,
                start,
                "a term with a speed sees space and time together. Put it outside."
            );
            scanner.Require(isSpace || term.IsIsotropic, start, "a term in time has no direction.");
            terms.Add(term with { Domain = domain, Family = term.IsNugget ? Family.Spike : term.Family });
        } while (scanner.Take('+'));

        scanner.Expect(')', "+ and another term, or a closing bracket");
        return terms;
    }
}
