namespace GeoInterp.Algorithms;

/// <summary>An immutable description of a method. What it leaves open is chosen when it is fitted.</summary>
public abstract record Interpolator
{
    private protected Interpolator() { }

    /// <summary>Which samples each estimate uses. By default the method chooses, and leaves no target empty.</summary>
    public Window Window { get; init; } = new();

    internal virtual bool HasVariance => false;

    /// <summary>Whether an estimate is a weighted sum of samples whose weights can be listed.</summary>
    internal virtual bool HasWeights => true;

    /// <summary>Whether a target's distribution is other than the normal one of its estimate and variance.</summary>
    internal virtual bool HasOwnForecast => false;

    internal virtual IReadOnlyList<Band> Bands => Band.Plain;

    /// <summary>The settings of a method of the kriging family, and otherwise null.</summary>
    internal virtual Kriging? Core => null;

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
        return ProgressReporter.Run(workers => Fit(samples, workers), progress, cancellationToken);
    }

    internal Surface Fit(Samples samples, Workers workers)
    {
        Check();
        ThirdAxisRules.Check(this, samples.Space);
        var report = new FitReport();
        var settled = ThirdAxisStretch.ForDistances(this, samples).Settle(samples, workers, report);
        report.Warnings.AddRange(ThirdAxisStretch.Doubts(settled, samples));
        return new Surface(samples, settled, report: report);
    }

    /// <summary>Changes <see cref="Core"/>, if there is one, but not the window.</summary>
    internal virtual Interpolator WithCore(Func<Kriging, Kriging> change) => this;

    /// <summary>Refuses settings that are wrong whatever the samples.</summary>
    internal virtual void Check()
    {
        Window.Check();
        InputException.Unless(
            !Window.Smooth || this is { Core: not null } or InverseDistance or MovingAverage,
            $"{Setting.Smooth} is for kriging, idw and average."
        );
    }

    /// <summary>The same method with nothing left open.</summary>
    internal abstract Interpolator Settle(Samples samples, Workers workers, FitReport report);

    /// <summary>A maker of per-thread estimators, which may share what is costly between them.</summary>
    internal abstract Func<IEstimator> Bind(Surface surface);

    private protected void CheckNoWindow(string method) =>
        InputException.Unless(
            Window with { MaxGap = null } == new Window(),
            $"{method} chooses its own samples. Of the window, only {Setting.MaxGap} applies."
        );
}
