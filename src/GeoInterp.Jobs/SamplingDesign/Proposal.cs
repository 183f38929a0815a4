namespace GeoInterp.Jobs;

/// <summary>New sites in order of benefit, then those that make close pairs at about the distance given.</summary>
internal sealed record Proposal(SiteSet Sites, double? PairDistance)
{
    public static Proposal Of(ProposalRequest request, PreparedDesign design, DesignInputs inputs, JobContext context)
    {
        var survey = design.Planned is { } planned ? design.Survey.With(planned.Places) : design.Survey;
        var candidates = design.Candidates ?? new("proposed", design.Cells.Candidates(inputs));
        var sites = Search(request, survey, candidates, context);
        if (request.Pairs == 0)
        {
            return new(sites, null);
        }

        var size = survey.Area.Weights.Sum() * design.Cells.Layout.CellWidth * design.Cells.Layout.CellHeight;
        var spacing = Math.Sqrt(size / (survey.Sites.Count + sites.Places.Count));
        var distance = request.PairDistance ?? ClosePairs.UsualDistance(survey.Kriging.Model, spacing);
        var pairs = new ClosePairs(survey, sites.Places, request.Pairs, distance);
        var apart = inputs.Input.Distance(distance);
        var offers = design.Candidates ?? new(sites.Name, Within(design.Region, pairs.Offers(), inputs));
        var partners = pairs.Choose(offers.Places);
        InputException.Unless(
            partners.Length == request.Pairs,
            $"The area has room for only {Text.Count(partners.Length, "close pair")} at {apart}. Lower "
                + $"{Setting.PairDistance}."
        );
        var misfits = partners.Count(partner => Math.Abs(Math.Log2(partner.Distance / distance)) > 1);
        if (misfits > 0)
        {
            context.Warn(
                $"Of {Text.Count(request.Pairs, "close pair")}, {Text.Count(misfits)} could not be put about {apart} "
                    + "apart. See pair_distance in the table, and "
                    + $"{(offers.List is null ? $"lower {Setting.PairDistance}" : "add candidates near sites")}."
            );
        }

        sites = sites.Then(offers.Subset([.. partners.Select(partner => partner.Candidate)]));
        return new(sites with { PairDistances = [.. partners.Select(partner => partner.Distance)] }, distance);
    }

    private static SiteSet Search(ProposalRequest request, Survey survey, SiteSet candidates, JobContext context)
    {
        var count = request.Count - request.Pairs;
        var places = candidates.Places;
        var workers = context.Workers;
        var shortage = candidates.List is null
            ? $"{Setting.Sites} is {request.Count}, and the area has too few cells. Give a smaller {Setting.CellSize}."
            : $"{Setting.Sites} is {request.Count}, and only {Text.Count(places.Count, "candidate")} can be used. "
                + "Lower it.";
        InputException.Unless(request.Count <= places.Count, shortage);
        InputException.Unless(
            survey.Sites.Count + count >= survey.LeastSites,
            $"The trend and drifts have {survey.LeastSites} terms, which need as many sites, besides any close "
                + $"pairs. Raise {Setting.Sites}."
        );
        var variances = survey.WithWindowFor(places.First(0), workers).Variances(workers);
        var domain = new DesignDomain(survey, places, variances, workers);
        var chosen = SiteSearch.Run(domain, count, request.Criterion, workers, done =>
            context.Progress("search", done)
        );
        InputException.Unless(chosen.Length == count, shortage);
        return candidates.Subset(chosen);
    }

    private static Places Within(DesignRegion region, (double[] X, double[] Y) offers, DesignInputs inputs)
    {
        var all = inputs.NewSites(offers.X, offers.Y);
        return all.Subset(Array.FindAll(all.Usable(), place => region.Contains(all.X[place], all.Y[place])));
    }
}
