namespace GeoInterp.Algorithms;

/// <summary>The sites, the cells and the candidates of a search for sites, as one list. Immutable.</summary>
internal sealed class DesignDomain
{
    private readonly KrigingData _data;
    private readonly double[] _before;

    /// <summary><paramref name="before"/> are the survey's own variances.</summary>
    public DesignDomain(Survey survey, Places candidates, double[] before, Workers workers)
    {
        var all = survey.Sites.Then(survey.Area.Cells).Then(candidates).AsSamples(survey.Space, survey.Kriging);
        var model = survey.Kriging.Model;
        Survey = survey;
        _before = before;
        _data = new(new(all, new LinearKrigingStep(survey.Kriging)), survey.Kriging);
        FirstCandidate = all.Count - candidates.Count;
        CandidateCount = candidates.Count;
        Positions = new(all, WindowChoice.EllipseOf(all, model));
        Func<PlaceGroups>[] builders =
        [
            () => new(Positions, survey.Sites.Count, survey.Area.Cells.Count, survey.Area),
            () => new(Positions, FirstCandidate, candidates.Count),
        ];
        var groups = workers.Map(builders, build => build());
        Cells = groups[0];
        Candidates = groups[1];
        Range = model.Range > 0 ? model.Range : double.PositiveInfinity;
    }

    public Survey Survey { get; }

    public Positions Positions { get; }

    public PlaceGroups Cells { get; }

    public PlaceGroups Candidates { get; }

    public int FirstCandidate { get; }

    public int CandidateCount { get; }

    /// <summary>The distance over which a site's effect changes, or infinity.</summary>
    public double Range { get; }

    /// <summary>Places this near each other are one, however they are stretched.</summary>
    public double Resolution => 100 * _data.Samples.Resolution;

    /// <summary>The part of a measurement's variance that tells nothing of other places.</summary>
    public double Noise(int place) => _data.Model.Nugget + (_data.Samples.Errors?[place] ?? 0);

    /// <summary>What no new site can raise a cell's variance above, less the nugget. NaN if it is unknown.</summary>
    public double Ceiling(int cell) => Math.Max(0, _before[cell - Survey.Sites.Count] - _data.Model.Nugget);

    public IPosterior NewPosterior(CancellationToken cancellation) =>
        Lanes.Prefer512 ? new Posterior<Lanes512>(_data, cancellation) : new Posterior<LanesAny>(_data, cancellation);
}
