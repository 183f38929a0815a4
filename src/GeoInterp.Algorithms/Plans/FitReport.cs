namespace GeoInterp.Algorithms;

/// <summary>One model of a method, such as that of a stratum or a threshold.</summary>
/// <param name="Label">Empty where the method has one model.</param>
/// <param name="Variables">What it describes, after any transform and less any drift: the target variable
/// first.</param>
/// <param name="Kriging">The linear kriging that has the model.</param>
/// <param name="Report">What its own fit learned.</param>
internal sealed record ModelledPart(string Label, Samples?[] Variables, KrigingSettings Kriging, FitReport Report);

/// <summary>What fitting a method learned that its user should hear.</summary>
internal sealed class FitReport
{
    public List<string> Warnings { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>The fit of the variogram, or the first of several. Null if no parameter was fitted.</summary>
    public VariogramFit? Fit { get; set; }

    /// <summary>The samples less their copies, if a fit of them all found any.</summary>
    public Samples? Distinct { get; set; }

    /// <summary>The fitted polynomial of a trend surface.</summary>
    public Polynomial? Trend { get; set; }

    public DriftCoefficients? Drift { get; set; }

    /// <summary>The models that an automatic choice compared, best score first.</summary>
    public IReadOnlyList<Candidate> Candidates { get; set; } = [];

    /// <summary>Every model of a kriging.</summary>
    public List<ModelledPart> Parts { get; } = [];

    /// <summary>Takes in the findings of a part. With no label, that part is the whole.</summary>
    public void Adopt(FitReport part, string label = "")
    {
        var prefix = label.Length == 0 ? "" : $"{char.ToUpperInvariant(label[0])}{label[1..]}: ";
        Warnings.AddRange(part.Warnings.Select(warning => prefix + warning));
        Notes.AddRange(part.Notes.Select(note => prefix + note));
        Parts.AddRange(
            part.Parts.Select(one =>
                one with
                {
                    Label = string.Join(", ", new[] { label, one.Label }.Where(text => text != "")),
                }
            )
        );
        Fit ??= part.Fit;
        if (label.Length == 0)
        {
            Drift = part.Drift;
            Candidates = part.Candidates;
        }
    }
}
