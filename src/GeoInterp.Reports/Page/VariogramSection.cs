using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Reports;

/// <summary>Draws every model beside the lags of what it describes.</summary>
internal sealed class VariogramSection(ReportContent content, LoadedSamples input, Workers workers)
{
    private readonly List<ModelledPart> _parts = content.Findings.Parts;

    /// <summary>The run's variable, where it has one model or none.</summary>
    public VariogramSubject Only =>
        field ??= Subject(_parts is [var part] ? Variate.Of(content, input, part, 0, 0) : Variate.Of(content, input));

    public Section Draw()
    {
        var section = new Section("Variogram", workers.Cancellation);
        if (_parts.Count > 1)
        {
            section.AddSome("variograms", OfParts());
            return section;
        }

        var plots = new VariogramPlots(Only);
        if (input.Third is not null)
        {
            section.Add("variogram", () => new ThirdAxisVariograms(Only).All("variogram"));
            section.AddSome("further variograms", OfParts().Skip(1));
            section.Add("variogram map", plots.Map);
        }
        else if (section.Add("variogram", () => plots.Pooled("variogram")))
        {
            section.AddSome("further variograms", OfParts().Skip(1));
            if (section.Add("directional variograms", plots.Directional))
            {
                section.Tables.Add(VariogramSummary.Directions(Only.Directional, input));
            }

            section.Add("variogram map", plots.Map);
        }

        if (content.Findings.Candidates.Count > 1)
        {
            section.Tables.Add(Phrases.Candidates(content.Findings, content.Scale));
        }

        return section;
    }

    /// <summary>The pooled variograms alone.</summary>
    public IEnumerable<(string What, Func<Plot> Draw)> Main() =>
        _parts.Count > 1 ? OfParts() : [("variogram", () => First(Only, "variogram"))];

    private static Plot First(VariogramSubject subject, string name) =>
        subject.Input.Third is null
            ? new VariogramPlots(subject).Pooled(name)
            : new ThirdAxisVariograms(subject).All(name).First();

    private VariogramSubject Subject(Variate variate) => new(variate, content, input, workers);

    /// <summary>Those that involve the value come first, as the last may be left out.</summary>
    private IEnumerable<(string What, Func<Plot> Draw)> OfParts() =>
        from second in Enumerable.Range(0, 1 + content.Scale.Kriging.SecondaryVariables.Count)
        from first in Enumerable.Range(0, second + 1)
        from part in _parts.Index()
        orderby first > 0 && first < second
        select OfPart(part.Item, _parts.Count > 1 ? $"-{part.Index + 1}" : "", first, second);

    private (string What, Func<Plot> Draw) OfPart(ModelledPart part, string suffix, int first, int second)
    {
        var (what, name) =
            first != second
                ? ($"cross-variogram of {Name(first)} and {Name(second)}", $"cross-variogram-{first}-{second}")
                : ($"variogram of {Name(first)}", first == 0 ? "variogram" : $"covariable-{first}-variogram");
        return (part.Label == "" ? what : $"{what}, {part.Label}", () =>
            First(Subject(Variate.Of(content, input, part, first, second)), name + suffix)
        );

        string Name(int variable) => $"'{(variable == 0 ? input.Field : part.Kriging.Covariables[variable - 1].Name)}'";
    }
}
