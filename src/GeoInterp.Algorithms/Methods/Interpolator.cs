namespace GeoInterp.Algorithms;

/// <summary>An immutable description of a method. What it leaves open is chosen when it is fitted.</summary>
public abstract record Interpolator
{
    private protected Interpolator() { }

    /// <summary>Which samples each estimate uses. By default the method chooses, and leaves no target empty.</summary>
    public Window Window
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Window));
    } = new();

    /// <summary>
    /// The values that the quantity can have. Estimates, quantiles and realisations stay within them. By default there
    /// are none.
    /// </summary>
    public ValueBounds? Bounds { get; init; }

    /// <summary>The method's name, such as ordinary or idw.</summary>
    internal abstract string Name { get; }

    /// <summary>The steps that carry it out at points or blocks.</summary>
    internal Step Plan => Planner.Lower(this);

    internal IReadOnlyList<Band> Bands => Plan.Bands;

    internal bool HasVariance => Plan.HasVariance;

    /// <summary>Its variogram models, as one text that reads back exactly. Null for a method that has none.</summary>
    internal virtual string? ModelText => null;

    /// <summary>The settings that give this method again, but for its models and its window.</summary>
    internal SettingList Settings =>
        new()
        {
            { Setting.Method, Name },
            OwnSettings,
            Bounds?.Settings ?? [],
        };

    internal virtual SettingList WindowSettings => Window.Settings;

    /// <summary>Its <see cref="Settings"/> after the name.</summary>
    internal virtual SettingList OwnSettings => [];

    /// <summary>Makes every open choice from the samples, and returns the surface through them.</summary>
    /// <param name="samples">The measurements.</param>
    /// <param name="progress">Hears the share that is done, rising to 1, on any thread.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">A setting is not valid, or does not suit these samples.</exception>
    public Surface Fit(
        Samples samples,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(samples);
        var (method, bound) = NamedInputs.Bind(this, samples);
        var surface = ProgressReporter.Run(workers => method.Fit(bound, workers), progress, cancellationToken);
        surface.Report.Warnings.InsertRange(0, bound.Warnings);
        if (
            !samples.Space.IsPlane && new[] { Window.Radius, (this as Kriging)?.Model.Range }.Any(samples.IsLikeDegrees)
        )
        {
            surface.Report.Warnings.Add(
                $"The {Setting.Radius} or the model's range is tiny beside these samples. With longitude and latitude, "
                    + "distances are in metres, and a degree is about 111,000."
            );
        }

        return surface;
    }

    /// <summary>Checks the settings, lowers them to a plan, and lets each step choose what it leaves open.</summary>
    internal Surface Fit(Samples samples, Workers workers, long expectedTargets = 0)
    {
        Check();
        Check(samples);
        var context = new FitContext(workers, new(), Math.Max(FitContext.UsualTargets, expectedTargets));
        var fitted = With(Plan.Fit(samples, context));
        context.Report.Warnings.AddRange(ThirdAxisStretch.Warnings(fitted.Window, samples));
        return new Surface(samples, fitted, context.Report);
    }

    /// <summary>The same method with the parameters that a fit chose.</summary>
    internal virtual Interpolator With(FittedParameters fitted) => this with { Window = fitted.Window };

    /// <summary>The form of the method that can be held against measurements.</summary>
    internal virtual Interpolator ForValidation() => this;

    /// <summary>Refuses settings that are wrong whatever the samples.</summary>
    internal virtual void Check()
    {
        Window.Check();
        Bounds?.Check();
        InputException.Unless(
            Bounds is null || this is not (Kriging { Indicators: not null } or Kriging { Components.HasMean: false }),
            $"{Setting.Bounds} is for values in the data's units, and this method gives probabilities or departures "
                + "from the mean. Leave it out."
        );
        InputException.Unless(
            !Window.Smooth || this is Kriging or InverseDistance or MovingAverage,
            $"{Setting.Smooth} is for kriging, idw and average."
        );
    }

    /// <summary>Refuses settings that do not suit these samples.</summary>
    private protected virtual void Check(Samples samples)
    {
        InputException.Unless(
            !samples.Space.HasHeight || this is not (Triangulated or MinimumCurvature),
            $"linear, natural and minimum-curvature work in two dimensions. With {Setting.Z}, use kriging, idw or rbf."
        );
        InputException.Unless(
            samples.Space.Third != ThirdAxis.Time || this is Kriging { IsDisjunctive: false },
            $"This method would take time for a distance. With {Setting.Time} use kriging, other than disjunctive; or "
                + $"choose one time with {Setting.Where}."
        );
    }

    private protected void CheckNoWindow(string method) =>
        InputException.Unless(
            Window with { MaxGap = null } == new Window(),
            $"{method} chooses its own samples. Of the window, only {Setting.MaxGap} applies."
        );
}
