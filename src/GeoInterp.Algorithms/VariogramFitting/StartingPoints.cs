namespace GeoInterp.Algorithms;

/// <summary>Scans ranges, nuggets and directions that the data allow, for the best places to start a fit.</summary>
internal sealed class StartingPoints(ModelSpace space, ICriterion criterion, DataScales scales)
{
    private readonly IReadOnlyList<Term> _open = space.Template.Terms;

    /// <summary>The best starting points, best first, and each from a different set of ranges.</summary>
    public IEnumerable<double[]> Find(int count)
    {
        double[] nuggets = _open.Any(term => term.IsNugget && Term.IsOpen(term.Coefficient)) ? [0.02, 0.4] : [0];
        var scanned = Scan(scales.Third is { } third ? Math.Sqrt(third.Spacing * third.Diameter) : 0);
        if (scales.Third is { } along)
        {
            var guess = scanned[0].Guess;
            var tried = Enumerable.Range(0, 9).Select(step => Try(guess with { Third = Between(along, step / 8.0) }));
            scanned = Scan(Best(tried).Guess.Third);
        }

        var azimuths = Enumerable.Range(0, 6).Select(turn => 30.0 * turn);
        if (_open.Any(term => Term.IsOpen(term.Azimuth) || Term.IsOpen(term.Ratio)))
        {
            var guess = scanned[0].Guess;
            scanned.AddRange(azimuths.Select(azimuth => Try(guess with { Azimuth = azimuth, Ratio = 0.4 })));
        }

        if (_open.Any(term => Term.IsOpen(term.Dip)))
        {
            var guess = Best(scanned).Guess;
            double[] dips = [-45, -20, -5, 5, 20, 45];
            scanned.AddRange(
                azimuths.SelectMany(_ => dips, (azimuth, dip) => Try(guess with { Azimuth = azimuth, Dip = dip }))
            );
        }

        return scanned.OrderBy(trial => trial.Deviance).Take(count).Select(trial => trial.Point);

        List<Trial> Scan(double thirdRange)
        {
            var trials = Ranges().Select(ranges => Best(nuggets.Select(share => Try(new(ranges, share, thirdRange)))));
            return [.. trials.OrderBy(trial => trial.Deviance).Take(count)];
        }
    }

    private static Trial Best(IEnumerable<Trial> trials) => trials.MinBy(trial => trial.Deviance);

    /// <summary>A range that is a share of the way from a short one to a long, in logarithm.</summary>
    private static double Between(DataScales axis, double share)
    {
        var shortest = Math.Min(1.5 * axis.Spacing, axis.Diameter / 4);
        return shortest * Math.Pow(2 * axis.Diameter / shortest, share);
    }

    /// <summary>Ranges for the terms that need one, spread evenly in logarithm from a short to a long.</summary>
    private IEnumerable<double[]> Ranges()
    {
        var needed = _open.Count(term => Term.IsOpen(term.Length) && term.Domain != Domain.Time);
        if (needed < 2)
        {
            return needed == 0
                ?
                [
                    [],
                ]
                : Enumerable.Range(0, 13).Select(step => new[] { Between(scales, step / 12.0) });
        }

        return from first in Enumerable.Range(0, 7)
            from last in Enumerable.Range(0, 7)
            where first < last || (first > last && space.Template.Structures.Distinct().Count() > 1)
            let steps = Enumerable.Range(0, needed).Select(i => double.Lerp(first, last, i / (needed - 1.0)))
            select steps.Select(step => Between(scales, step / 6)).ToArray();
    }

    private Trial Try(Guess guess)
    {
        var point = space.Encode(Complete(guess, scales.Variance));
        if (criterion.Evaluate(space.Decode(point)) is not { } misfit)
        {
            return new(guess, point, double.PositiveInfinity);
        }

        var (factor, deviance) = criterion.Rescale(misfit);
        if (!(factor > 0) || !double.IsFinite(deviance))
        {
            return new(guess, point, misfit.Deviance);
        }

        point = space.Encode(Complete(guess, factor * scales.Variance));
        var isAllScaled = !space.HasUnitSill && space.HasOpenSill;
        var reached = isAllScaled ? deviance : criterion.Evaluate(space.Decode(point))?.Deviance;
        return new(guess, point, reached ?? double.PositiveInfinity);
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
                    !Term.IsOpen(open.Length) ? open.Length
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

        static double Or(double given, double guessed) => Term.IsOpen(given) ? guessed : given;
    }

    /// <summary>Values for the open parameters. <c>Third</c> is the range along a height or a time.</summary>
    private sealed record Guess(
        double[] Ranges,
        double NuggetShare,
        double Third,
        double Azimuth = 0,
        double Ratio = 1,
        double Dip = 0
    );

    private readonly record struct Trial(Guess Guess, double[] Point, double Deviance);
}
