namespace GeoInterp.Algorithms;

/// <summary>Scans ranges, nuggets and directions that the data allow, for the best places to start a fit.</summary>
internal sealed class StartingPoints(ModelSpace space, ICriterion criterion, DataScales scales)
{
    private readonly IReadOnlyList<Term> _open = space.Template.Terms;

    /// <summary>Best first, and each from a different set of ranges.</summary>
    public IEnumerable<double[]> Find(int count)
    {
        double[] nuggets = _open.Any(term => term.IsNugget && double.IsNaN(term.Coefficient)) ? [0.02, 0.4] : [0];
        var scanned = Scan(scales.Third is { } third ? Math.Sqrt(third.Spacing * third.Diameter) : 0);
        if (scales.Third is { } along)
        {
            var best = scanned[0].Guess;
            scanned = Scan(
                Enumerable
                    .Range(0, 9)
                    .Select(step => Try(best with { Third = Between(along, step / 8.0) }))
                    .MinBy(tried => tried.Deviance)
                    .Guess.Third
            );
        }

        if (_open.Any(term => double.IsNaN(term.Azimuth + term.Ratio)))
        {
            var best = scanned[0].Guess;
            scanned.AddRange(
                Enumerable.Range(0, 6).Select(turn => Try(best with { Azimuth = 30 * turn, Ratio = 0.4 }))
            );
        }

        if (_open.Any(term => double.IsNaN(term.Dip)))
        {
            var best = scanned.MinBy(tried => tried.Deviance).Guess;
            scanned.AddRange(
                from turn in Enumerable.Range(0, 6)
                from dip in (double[])[-45, -20, -5, 5, 20, 45]
                select Try(best with { Azimuth = 30 * turn, Dip = dip })
            );
        }

        return scanned.OrderBy(tried => tried.Deviance).Take(count).Select(tried => tried.Point);

        List<(Guess Guess, double[] Point, double Deviance)> Scan(double thirdRange) =>
            [
                .. Ranges()
                    .Select(ranges =>
                        nuggets
                            .Select(nugget => Try(new Guess(ranges, nugget, 0, 1) { Third = thirdRange }))
                            .MinBy(tried => tried.Deviance)
                    )
                    .OrderBy(tried => tried.Deviance)
                    .Take(count),
            ];
    }

    /// <summary>A range that is a share of the way from a short one to a long, in logarithm.</summary>
    private static double Between(DataScales axis, double share)
    {
        var shortest = Math.Min(1.5 * axis.Spacing, axis.Diameter / 4);
        return shortest * Math.Pow(2 * axis.Diameter / shortest, share);
    }

    /// <summary>Ranges for the terms that need one, spread evenly in logarithm from a short to a long.</summary>
    private IEnumerable<double[]> Ranges()
    {
        var needed = _open.Count(term => double.IsNaN(term.Length) && term.Domain != Domain.Time);
        var steps =
            needed == 0 ? 0
            : needed == 1 ? 12
            : 6;
        double At(double step) => Between(scales, step / steps);
        return needed < 2
            ? Enumerable.Range(0, steps + 1).Select(step => needed == 0 ? [] : new[] { At(step) })
            : from first in Enumerable.Range(0, steps + 1)
            from last in Enumerable.Range(0, steps + 1)
            where first < last || (first > last && space.Template.Structures.Distinct().Count() > 1)
            select Enumerable.Range(0, needed).Select(i => At(double.Lerp(first, last, i / (needed - 1.0)))).ToArray();
    }

    private (Guess Guess, double[] Point, double Deviance) Try(Guess guess)
    {
        var point = space.Encode(Complete(guess, scales.Variance));
        if (criterion.Evaluate(space.Decode(point)) is not { } misfit)
        {
            return (guess, point, double.PositiveInfinity);
        }

        var (factor, deviance) = criterion.Rescale(misfit);
        if (!(factor > 0) || !double.IsFinite(deviance))
        {
            return (guess, point, misfit.Deviance);
        }

        point = space.Encode(Complete(guess, factor * scales.Variance));
        var isAllScaled = !space.HasUnitSill && space.HasOpenSill;
        return (
            guess,
            point,
            isAllScaled ? deviance : criterion.Evaluate(space.Decode(point))?.Deviance ?? double.PositiveInfinity
        );
    }

    private VariogramModel Complete(Guess guess, double sill)
    {
        var terms = new List<Term>();
        var nextRange = 0;
        var nextTime = 0;
        var structures = space.Template.Structures.Count;
        foreach (var open in _open)
        {
            var term = open with
            {
                Shape = Or(open.Shape, open.Family == Family.Matern ? 1.5 : 1),
                Length =
                    !double.IsNaN(open.Length) ? open.Length
                    : open.Domain == Domain.Time ? guess.Third * Math.Pow(4, nextTime++)
                    : guess.Ranges[nextRange++] / Math.Sqrt(Or(open.Ratio, guess.Ratio)),
                Dip = Or(open.Dip, guess.Dip),
                Plunge = Or(open.Plunge, 0),
                Azimuth = Or(open.Azimuth, guess.Azimuth),
                Ratio = Or(open.Ratio, guess.Ratio),
            };
            var share =
                structures == 0 ? 1
                : open.IsNugget ? guess.NuggetShare
                : open.IsCoupling ? 4
                : (1 - guess.NuggetShare) / structures / (open.Family == Family.Spike ? 4 : 1);
            var coefficient = Or(open.Coefficient, share * space.Unit(term, sill) / scales.Reach(term));
            terms.Add(scales.WithThirdRange(term with { Coefficient = coefficient }, guess.Third));
        }

        return new VariogramModel(terms);

        static double Or(double given, double guessed) => double.IsNaN(given) ? guessed : given;
    }

    private sealed record Guess(double[] Ranges, double NuggetShare, double Azimuth, double Ratio)
    {
        /// <summary>The range along a height or a time.</summary>
        public double Third { get; init; }

        public double Dip { get; init; }
    }
}
