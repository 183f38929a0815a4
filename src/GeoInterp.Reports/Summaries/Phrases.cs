using GeoInterp.Gdal;
using GeoInterp.Jobs;

namespace GeoInterp.Reports;

/// <summary>Numbers, models and scores in the words that summaries and plots share.</summary>
internal static class Phrases
{
    public static string Number(double value, int digits = 4) =>
        double.IsFinite(value) ? Text.Short(value, digits) : "-";

    /// <summary>A number with so many decimals. Adding zero turns a negative zero into a plain one.</summary>
    public static string Fixed(double value, int decimals = 3) =>
        (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", System.Globalization.CultureInfo.InvariantCulture);

    public static string Share(double share) => double.IsFinite(share) ? Text.Percent(share) : "-";

    public static string Size(RasterLayout grid) =>
        $"{Text.Count(grid.Width, "column")}, {Text.Count(grid.Height, "row")}";

    public static string EmptyTargets(EstimateAccount account) =>
        account.Estimated == account.Total ? "none empty" : $"empty: {Text.List(account.Reasons)}";

    /// <summary>Says how the model was fitted. It is null if nothing was fitted.</summary>
    public static string? Fit(FitReport? report)
    {
        if (report?.Fit is not { } fit)
        {
            return null;
        }

        var method = fit.Method switch
        {
            FitMethod.Reml => "restricted maximum likelihood",
            FitMethod.Wls => "weighted least squares",
            FitMethod.Ols => "ordinary least squares",
            _ => throw new System.Diagnostics.UnreachableException(),
        };
        var choice = report.Candidates.Count > 1 ? $", chosen from {report.Candidates.Count} models" : "";
        var converged = fit.Converged && !report.Parts.Exists(part => part.Report.Fit is { Converged: false });
        return $"by {method}{choice}{(converged ? "" : "; it DID NOT CONVERGE")}";
    }

    /// <summary>Names a model's families, without its numbers.</summary>
    public static string Outline(VariogramModel model)
    {
        var terms = model.Terms.Where(term => term.IsStructure || term.IsCoupling);
        return model.Structures.Count == 0 ? "nugget alone" : string.Join(" + ", SpaceTime.Write(new(terms), Outline));
    }

    /// <summary>Says what the u and v of a polynomial are.</summary>
    public static string Coordinates(FlatFrame frame, bool isPlane)
    {
        var centre = frame.Centre;
        var unit = Text.Exact(frame.Unit);
        var height = frame.Height is var (z, rise) ? $", and w = ({Less("z", z)}) / {Text.Exact(rise)}" : "";
        return isPlane
            ? $"u = ({Less("x", centre.X)}) / {unit} and v = ({Less("y", centre.Y)}) / {unit}{height}"
            : $"u and v east and north of the samples' middle in units of {unit} m{height}";

        static string Less(string name, double value) =>
            $"{name} {(value < 0 ? '+' : '-')} {Text.Exact(Math.Abs(value))}";
    }

    public static string Headline(Scores scores) =>
        $"RMSE {Number(scores.Rmse)}, mean error {Number(scores.MeanError, 2)}"
        + (double.IsNaN(scores.Coverage95) ? "" : $", {Share(scores.Coverage95)} within their 95% intervals");

    private static string Outline(Term term) =>
        (term.IsIsotropic ? "" : "anisotropic ")
        + term.Family.Name
        + (term.Family.Shape is null ? "" : $" {Number(term.Shape, 2)}");
}
