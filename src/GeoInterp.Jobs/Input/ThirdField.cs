using GeoInterp.Gdal;
using GeoInterp.Tables;

namespace GeoInterp.Jobs;

/// <summary>The field that gives samples a height or a time. Dates are held as days since 1970.</summary>
internal sealed record ThirdField(string Name, ThirdAxis Axis, bool HasDates)
{
    public bool IsTime => Axis == ThirdAxis.Time;

    /// <summary>The word for the samples that share an x and a y.</summary>
    public string Site => IsTime ? "station" : "hole";

    /// <summary>The unit of a lag, as a label shows it.</summary>
    public string Unit => HasDates ? "days" : $"units of {Name}";

    /// <summary>Writes a height or a time as an option would give it.</summary>
    public string Format(double value) => HasDates ? Dates.Format(value) : Text.Exact(value);

    public string Label(double value) => HasDates ? Format(value) : $"{(Name == "@z" ? "z" : Name)} {Format(value)}";

    public FieldColumn Column(double[] values) =>
        HasDates
            ? new TextColumn("time", Array.ConvertAll<double, string?>(values, Format))
            : new NumberColumn(IsTime ? "time" : "z", values);

    /// <summary>Refuses another source whose times are of the other kind.</summary>
    public void RequireLike(bool hasDates, string place) =>
        InputException.Unless(
            hasDates == HasDates,
            $"The samples' times are {Kind(HasDates)}, and those in {place} are {Kind(hasDates)}. Write both alike."
        );

    private static string Kind(bool areDates) => areDates ? "dates" : "plain numbers";
}
