namespace GeoInterp.Reports;

/// <summary>Draws each model beside the experimental variogram of what it describes.</summary>
internal sealed class VariogramSection(ReportContent content, Workers workers)
{
    private readonly List<ModelledPart> _parts = content.FitReport.Parts;

    /// <summary>The run's variable, where it has one model or none.</summary>
    public VariogramSubject Only =>
        field ??= _parts is [var part]
            ? VariogramSubject.Of(content, part, 0, 0, workers)
            : VariogramSubject.Of(content, workers);

    public Section Draw()
    {
        var section = new Section("Variogram", workers.Cancellation);
        if (_parts.Count > 1)
        {
            return section.AddSome("variograms", OfParts());
        }

        var plots = new VariogramPlots(Only);
        if (content.Input.Third is { } third)
        {
            section.Add("variogram", () => new ThirdAxisVariograms(Only, third).All("variogram"));
            section.AddSome("further variograms", OfParts().Skip(1));
            section.Add("variogram map", plots.Map);
        }
        else if (section.Add("variogram", () => plots.Pooled("variogram")))
        {
            section.AddSome("further variograms", OfParts().Skip(1));
            if (section.Add("directional variograms", plots.Directional))
            {
                section.Tables.Add(VariogramSummary.Directions(Only.Directional, content.Input));
            }

            section.Add("variogram map", plots.Map);
        }

        if (content.FitReport.Candidates.Count > 1)
        {
            section.Tables.Add(VariogramSummary.Candidates(content.FitReport, content.Scale));
        }

        return section;
    }

    /// <summary>Gives the pooled variograms alone, for a report of several fields.</summary>
    public IEnumerable<PendingPlot> Main() =>
        _parts.Count > 1 ? OfParts() : [new("variogram", () => First(Only, "variogram"))];

    private static Plot First(VariogramSubject subject, string name) =>
        subject.Input.Third is { } third
            ? new ThirdAxisVariograms(subject, third).All(name).First()
            : new VariogramPlots(subject).Pooled(name);

    /// <summary>
    /// Gives all direct and cross-variograms. Those of two covariables come last, and may be left out.
    /// </summary>
    private IEnumerable<PendingPlot> OfParts() =>
        from second in Enumerable.Range(0, 1 + content.Scale.Kriging.SecondaryVariables.Count)
        from first in Enumerable.Range(0, second + 1)
        from part in _parts.Index()
        orderby first > 0 && first < second
        select OfPart(part.Item, _parts.Count > 1 ? $"-{part.Index + 1}" : "", first, second);

    private PendingPlot OfPart(ModelledPart part, string suffix, int first, int second)
    {
        var (what, name) =
            first != second
                ? ($"cross-variogram of {Name(first)} and {Name(second)}", $"cross-variogram-{first}-{second}")
                : ($"variogram of {Name(first)}", first == 0 ? "variogram" : $"covariable-{first}-variogram");
        var described = part.Label == "" ? what : $"{what}, {part.Label}";
        return new(described, () => First(VariogramSubject.Of(content, part, first, second, workers), name + suffix));

        string Name(int i) => $"'{(i == 0 ? content.Input.Field : part.Kriging.Covariables[i - 1].Name)}'";
    }
}
