using RefDcon.Processing;

namespace RefDcon.Deconvolution;

/// <summary>One deconvolution: measure the line, choose the target, divide with care, apply, and check.</summary>
internal sealed class Deconvolver
{
    // A cautious correction that gives up less of the target's area than this rings too little to be worth a second one.
    private const double NotableLoss = 0.005;

    private readonly Observation data;

    /// <summary>Finds and measures the reference line; <paramref name="sign"/> is -1 where it is inverted.</summary>
    public Deconvolver(Observation data, LorentzianReference template, int sign = 1)
    {
        this.data = data;
        (int top, LorentzianReference found) = ReferenceFinder.Find(data, template, sign);
        Line = new MeasuredLine(new Surroundings(data, top, found.Region!.Value, found, sign));
        if (!(Line.Signal[0].Real > 0 && Line.WidthHz > 0))
        {
            throw ReferenceFinder.NoLineIn(data.Spectrum, found.Region.Value);
        }

        Line = Allies.Steady(Line);
        Reference = found with
        {
            PositionPpm = found.PositionPpm ?? Line.Window.PpmOf(Line.TopHz),
            WidthHz = found.WidthHz ?? Line.WidthHz,
            Intensity = found.Intensity ?? sign * Line.Height,
            Data = null,
        };
    }

    public MeasuredLine Line { get; }

    /// <summary>The reference with every value set.</summary>
    public LorentzianReference Reference { get; }

    /// <summary>The first point of the whole compound's FID.</summary>
    public double Amplitude => Line.Signal[0].Magnitude / Line.Around.Satellites.CentreShare;

    /// <summary>Transforms, phases and measures. A phase that came with the data gives way only when neither the line nor the whole spectrum bears it out.</summary>
    public static (Deconvolver Measured, PhaseChoice Phase) Start(NmrSignal signal, LorentzianReference template)
    {
        NmrSpectrum spectrum = Preparation.Transformed(signal);
        var phase = PhaseChoice.For(spectrum, signal is NmrFid);
        Deconvolver? measured = null;
        try
        {
            measured = new Deconvolver(phase.Observe(spectrum), template);
        }
        catch (NmrDataException) when (!phase.IsAutomatic)
        {
            // An inverted line looks like none at all. If the phase is not to blame, the same error is raised again below.
        }

        PhaseChoice? mended = measured is { Line.PhaseConfirmed: true } ? null : phase.Mended(spectrum, ReferenceFinder.SearchRange(template));
        return mended is null && measured is not null ? (measured, phase) : (new Deconvolver((mended ?? phase).Observe(spectrum), template), mended ?? phase);
    }

    /// <summary>Attaches the report, with the original on the result's own scale.</summary>
    public static NmrSpectrum WithReport(NmrSpectrum corrected, Observation data, NmrCorrection correction, double scale)
    {
        NmrSpectrum original = scale == 1 ? data.Spectrum : data.Spectrum.With([.. data.Spectrum.Points.Select(point => point * scale)], Corrector.ScalingStep(scale));
        var report = new DeconvolutionReport(correction, original, NoiseBudget.GainOf(correction.Samples, correction.StepSeconds, data.Noise));
        return new NmrSpectrum(corrected, report);
    }

    /// <summary>Corrects the data. Without <paramref name="refinePhase"/> an automatic first-order phase stays as it is, as it must where rows share it.</summary>
    public NmrSpectrum Run(int size, double? maxNoiseGain, double scale = 1, bool refinePhase = true)
    {
        var regulariser = new Regulariser(Line);
        var target = new TargetShape(Reference.WidthHz!.Value, Reference.GaussianWidthHz);
        target = maxNoiseGain is { } budget ? NoiseBudget.Narrowest(Line, regulariser, target, budget) : target;

        Complex[] samples = regulariser.For(target);
        NmrSpectrum spectrum = data.Spectrum;
        var correction = new NmrCorrection
        {
            Name = spectrum.Name,
            Nucleus = spectrum.Nucleus,
            FrequencyMHz = spectrum.FrequencyMHz,
            SweepWidthHz = spectrum.SweepWidthHz,
            AcquisitionSeconds = data.Seconds,
            Reference = Reference with { WidthHz = target.LorentzianHz, GaussianWidthHz = target.GaussianHz },
            ShiftHz = Line.Window.HzOf(Reference.PositionPpm!.Value),
            WidthBeforeHz = Line.WidthHz,
            WidthAfterHz = NoiseBudget.WidthAfter(Line, samples, target),
            SignalToNoise = Line.SignalToNoise,
            Samples = samples,
            StepSeconds = Line.Window.StepSeconds,
        };

        NmrSpectrum corrected = Corrector.Apply(data, correction, size, scale);
        if (regulariser.UnsharedLoss(target) > NotableLoss)
        {
            corrected = LocalBlend.Of(corrected, Corrector.Apply(data, correction.With(samples: regulariser.For(target, cautious: false)), size, scale), Line);
        }

        corrected = refinePhase && data.PhaseIsGuess ? Straightened(corrected, correction) : corrected;
        ReferenceWarning[] warnings = [.. ReferenceChecks.Of(Line, regulariser), .. ResultChecks.Of(Line, regulariser, target, correction, corrected)];
        return WithReport(corrected, data, correction.With(warnings), scale);
    }

    // The correction has put the reference in phase, so what is left turns about it.
    private NmrSpectrum Straightened(NmrSpectrum corrected, NmrCorrection correction)
    {
        double noise = data.Noise.InSpectrum * NoiseBudget.GainOf(correction.Samples, correction.StepSeconds, data.Noise);
        double degrees = ResidualPhase.SlopeDegrees(corrected, correction.WidthAfterHz, noise);
        return degrees == 0 ? corrected : PhaseCorrection.Apply(corrected, 0, degrees, correction.Reference.PositionPpm);
    }
}
