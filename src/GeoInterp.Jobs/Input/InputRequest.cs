using GeoInterp.Gdal;
using GeoInterp.Tables;

namespace GeoInterp.Jobs;

/// <summary>Where points are, and how to read them. The source is a path or a PostGIS connection.</summary>
internal sealed record SourceRequest(string Source)
{
    /// <summary>The setting that names a second source, such as the targets. It is null for the samples.</summary>
    public Setting? Role { get; init; }

    public string? Layer { get; init; }

    public string? Where { get; init; }

    public string? Sql { get; init; }

    public string? X { get; init; }

    public string? Y { get; init; }

    /// <summary>Places whose samples are left out, in the CRS of the work.</summary>
    public IReadOnlyList<(double X, double Y)> Excluded { get; init; } = [];

    /// <summary>The field of heights or depths.</summary>
    public string? Z { get; init; }

    /// <summary>The field of times. Read as numbers, its dates become days since 1970.</summary>
    public string? Time { get; init; }

    public DateOrder? DateOrder { get; init; }

    public ThirdAxis Third =>
        Time is not null ? ThirdAxis.Time
        : Z is not null ? ThirdAxis.Height
        : ThirdAxis.None;

    /// <summary>Columns to take as x and y if the table has them: those that another table of the run uses.</summary>
    public (string X, string Y)? UsualCoordinates { get; init; }

    /// <summary>The CRS that the user declares, which overrules the one that the source states.</summary>
    public string? DeclaredCrs { get; init; }

    public TableOptions Table { get; init; } = TableOptions.Default;
}

/// <summary>Which measurements to take from a source.</summary>
internal sealed record InputRequest(SourceRequest Points, string? Value)
{
    /// <summary>Whether there is no source, as in unconditional simulation.</summary>
    public bool IsNone => Points.Source.Length == 0;

    /// <summary>A second field, which every sample must also have.</summary>
    public string? Covariable { get; init; }

    /// <summary>Covariates that are fields, which every sample must also have.</summary>
    public IReadOnlyList<Covariate> Covariates { get; init; } = [];

    /// <summary>Fields that every sample must also have, and carries as covariates under these names.</summary>
    public IReadOnlyList<string> Companions { get; init; } = [];

    /// <summary>Samples that were made from those of the source, such as a factor, and take their place.</summary>
    public LoadedSamples? Derived { get; init; }

    /// <summary>The field that holds the variance of each measurement's error.</summary>
    public string? ErrorField { get; init; }

    /// <summary>Whether a source that lacks <see cref="ErrorField"/> is taken to have no errors.</summary>
    public bool MayLackErrors { get; init; }

    /// <summary>Whether the value is a class, which becomes an index.</summary>
    public bool IsCategorical { get; init; }

    /// <summary>Whether the method lets measurements at one place differ, so that none is lost by their mean.</summary>
    public bool KeepsRepeats { get; init; }

    /// <summary>How to read a covariable's own source, whose path takes the place of this one's.</summary>
    public SourceRequest CovariableSource { get; init; } = new("");

    public Resampling Resampling { get; init; }

    public IReadOnlyList<double> MissingCodes { get; init; } = [];

    public Duplicates Duplicates { get; init; }

    /// <summary>The CRS to work and write in. By default it is the source's.</summary>
    public string? Crs { get; init; }
}
