namespace GeoInterp.Algorithms;

/// <summary>
/// Models in space and time. <c>space(…)</c> and <c>time(…)</c> hold terms that see that part of a lag alone. They are
/// added, or multiplied with <c>*</c>; <c>product(k)</c> adds k times their product; and a term with a speed sees both.
/// </summary>
internal static class SpaceTime
{
    public static VariogramModel Separable => Form("{0} * {1}");

    public static VariogramModel ProductSum => Form("nugget + {0} + {1} + product");

    public static VariogramModel SumMetric => Form("nugget + exponential(speed=auto) + {0} + {1}");

    /// <summary>The terms of a form's name, a group or a product, if one comes next.</summary>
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
        return !scanner.Take('*') ? terms
            : TryGroup(scanner) is { } others && others[0].Domain != terms[0].Domain
                ? [.. terms, .. others, new(Family.Separable) { Coefficient = 1 }]
            : throw scanner.Fault(position, "* joins space(…) and time(…).");

        IReadOnlyList<Term> RestOf(VariogramModel form, string word) =>
            scanner.Take('-') && scanner.Take(word)
                ? form.Terms
                : throw scanner.Fault(scanner.Position, $"expected -{word}.");
    }

    /// <summary>What is wrong with adding terms to those before them, or null.</summary>
    public static string? Problem(IReadOnlyList<Term> added, List<Term> before) =>
        added.Any(term => term.Domain != Domain.Whole && before.Exists(other => other.Domain == term.Domain))
            ? "a model has one space(…) and one time(…). Put all their terms inside."
        : added.Any(term => term.IsCoupling) && before.Exists(term => term.IsCoupling) ? "a model has one product."
        : null;

    /// <summary>What is wrong with a whole model, or null.</summary>
    public static string? Problem(List<Term> terms)
    {
        var isCoupled = terms.Exists(term => term.IsCoupling);
        var parts = terms.ToLookup(term => term.Domain);
        return !terms.Exists(term => term.HasTime || term.IsCoupling) ? null
            : isCoupled && !(parts.Contains(Domain.Space) && parts.Contains(Domain.Time))
                ? "a product needs both space(…) and time(…)."
            : isCoupled && terms.Exists(term => term.Domain != Domain.Whole && !term.Family.HasSill)
                ? "the terms of a product need sills, and linear and power have none."
            : terms.Exists(term => term.HasHeight) ? "a model has a height or a time, not both."
            : terms.Exists(term => term.IsStructure && !term.HasTime)
                ? "beside a time, each term but the nugget goes in space(…) or time(…), or has a speed=."
            : terms.TrueForAll(term => term.Domain != Domain.Whole || term.Coefficient == 0)
                ? "sums of space(…) and time(…) alone cannot be solved. Add a nugget, a product or a term with a speed."
            : null;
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

    /// <summary>
    /// The power of the variance that a term's coefficient has for its unit. A separable model's lies in its space.
    /// </summary>
    public static int UnitOf(Term term, VariogramModel model) =>
        term.Family == Family.Product ? -1
        : term.IsCoupling || (term.Domain == Domain.Time && model.Coupling?.Family == Family.Separable) ? 0
        : 1;

    /// <summary>The parts of a model that are joined by plus signs.</summary>
    public static IEnumerable<string> Write(VariogramModel model, Func<Term, string> write)
    {
        var groups = new[] { (Domain.Space, "space"), (Domain.Time, "time") }
            .Select(group => (Name: group.Item2, Terms: model.Terms.Where(term => term.Domain == group.Item1)))
            .Where(group => group.Terms.Any())
            .Select(group => $"{group.Name}({string.Join(" + ", group.Terms.Select(write))})");
        return model
            .Terms.Where(term => term is { Domain: Domain.Whole, IsCoupling: false })
            .Select(write)
            .Concat(model.Coupling?.Family == Family.Separable ? [string.Join(" * ", groups)] : groups)
            .Concat(model.Terms.Where(term => term.Family == Family.Product).Select(write));
    }

    private static VariogramModel Form(string pattern) =>
        ModelParser.Parse(
            pattern.Replace("{0}", "space(nugget + exponential)").Replace("{1}", "time(nugget + exponential)")
        );

    private static Term Product(ModelScanner scanner)
    {
        var term = new Term(Family.Product);
        if (scanner.Take('('))
        {
            var position = scanner.Position;
            var factor = scanner.Take("auto") ? double.NaN : scanner.Number();
            term = factor < 0 ? throw scanner.Fault(position, "a product must be 0 or more.") : term.Scaled(factor);
            scanner.Expect(')', "a closing bracket");
        }

        return term;
    }

    private static List<Term>? TryGroup(ModelScanner scanner)
    {
        var domain =
            scanner.Take("space") ? Domain.Space
            : scanner.Take("time") ? Domain.Time
            : Domain.Whole;
        if (domain == Domain.Whole)
        {
            return null;
        }

        scanner.Expect('(', "an opening bracket and terms, as in space(nugget + exponential)");
        var terms = new List<Term>();
        do
        {
            var start = scanner.Position;
            var term = ModelParser.OneTerm(scanner);
            var problem =
                term.IsError ? "an error goes outside space(…) and time(…)."
                : term.Speed is not null ? "a term with a speed sees space and time together. Put it outside."
                : domain == Domain.Time && !term.IsIsotropic ? "a term in time has no direction."
                : null;
            term = problem is null ? term : throw scanner.Fault(start, problem);
            terms.Add(term with { Domain = domain, Family = term.IsNugget ? Family.Spike : term.Family });
        } while (scanner.Take('+'));

        scanner.Expect(')', "+ and another term, or a closing bracket");
        return terms;
    }
}
