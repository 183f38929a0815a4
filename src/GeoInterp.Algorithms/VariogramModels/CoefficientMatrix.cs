using MathNet.Numerics.LinearAlgebra;

namespace GeoInterp.Algorithms;

/// <summary>A term's coefficients for several variables, written as a lower triangle, row by row.</summary>
internal static class CoefficientMatrix
{
    /// <summary>An eigenvalue of the correlations this far below zero is more than rounding.</summary>
    private const double Tolerance = 1e-9;

    public static double[] Of(int variables, Func<int, int, double> entry)
    {
        var entries = new double[variables * (variables + 1) / 2];
        for (int a = 0, next = 0; a < variables; a++)
        {
            for (var b = 0; b <= a; b++)
            {
                entries[next++] = entry(a, b);
            }
        }

        return entries;
    }

    /// <summary>Reads on from the opening bracket at <paramref name="start"/>.</summary>
    public static double[] Read(ModelScanner scanner, int start)
    {
        var entries = new List<double>();
        do
        {
            entries.Add(scanner.Number());
        } while (scanner.Take(','));

        scanner.Expect(']', "a comma or a closing square bracket");
        var variables = (int)Math.Sqrt(2 * entries.Count);
        scanner.Require(
            variables * (variables + 1) == 2 * entries.Count,
            start,
            "a matrix is its lower triangle, row by row: 3 numbers for two variables, 6 for three, 10 for four. "
                + $"This has {entries.Count}."
        );
        return [.. entries];
    }

    /// <summary>What is wrong with a term's matrix, by itself or beside the terms before it, or null.</summary>
    public static string? Problem(Term term, IEnumerable<Term> earlier)
    {
        if (term.IsError && term.Matrix is not null)
        {
            return "the error is one number, that of the variable which is mapped.";
        }

        static bool IsGiven(Term one) => !one.IsError && !Term.IsOpen(one.Coefficient);
        return IsGiven(term) && earlier.FirstOrDefault(IsGiven) is { } other && other.Variables != term.Variables
            ? $"this {term.Family.Name} term is for {Text.Count(term.Variables, "variable")}, and the "
                + $"{other.Family.Name} term for {other.Variables}. Give every term a matrix of the same size."
            : Invalidity(term);
    }

    /// <summary>Why a term's matrix is not positive semi-definite, in any units, or null if it is.</summary>
    public static string? Invalidity(Term term)
    {
        for (var a = 0; a < term.Variables; a++)
        {
            if (term.Entry(a, a) < 0)
            {
                return $"the {term.Family.Name} term gives variable {a + 1} a coefficient below 0.";
            }

            for (var b = 0; b < a; b++)
            {
                var most = Math.Sqrt(term.Entry(a, a)) * Math.Sqrt(term.Entry(b, b));
                if (Math.Abs(term.Entry(a, b)) > most * (1 + Tolerance))
                {
                    return $"the {term.Family.Name} term's cross coefficient of variables {b + 1} and {a + 1} is "
                        + $"{Text.Exact(term.Entry(a, b))}, which means a correlation beyond 1. Its size can be at "
                        + $"most the root of {Text.Exact(term.Entry(b, b))} x {Text.Exact(term.Entry(a, a))}, about "
                        + $"{Text.Short(most)}.";
                }
            }
        }

        return term.Variables < 3 || LeastEigenvalueOfCorrelations(term) >= -Tolerance
            ? null
            : $"the {term.Family.Name} term's cross coefficients contradict each other: its matrix is not positive "
                + "semi-definite, so some variance would be negative. Bring them nearer 0, or leave the matrix out to "
                + "have it fitted.";
    }

    private static double LeastEigenvalueOfCorrelations(Term term)
    {
        var correlations = Matrix<double>.Build.Dense(term.Variables, term.Variables, (a, b) =>
            term.Entry(a, b) == 0 ? 0 : term.Entry(a, b) / Math.Sqrt(term.Entry(a, a)) / Math.Sqrt(term.Entry(b, b))
        );
        return correlations.Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real);
    }
}
