using RefDcon.Processing;

namespace RefDcon.Deconvolution;

/// <summary>One deconvolution: measure the line, choose the target, divide with care, apply, and check.</summary>
internal sealed class Deconvolver
{
    // A cautious correction that gives up less of the target's area than this rings too little to be worth a second one.
    private const double NotableLoss = 0.005;

    private readonly Observation data;
    private readonly List<ReferenceWarning?> doubts = [];

    /// <summary>Finds and measures the reference line; <paramref name="sign"/> is -1 where it is inverted.</summary>
    public Deconvolver(Observation data, LorentzianReference template, int sign = 1)
    {
        this.data = data;
        (int top, LorentzianReference found) = ReferenceFinder.Find(data, template, sign);
        MeasuredLine Measure(PpmRange region) => new MeasuredLine(new Surroundings(data, top, region, found, sign)) is { Signal: [{ Real: > 0 }, ..], WidthHz: > 0 } line
            ? line
            : throw ReferenceFinder.NoLineIn(data.Spectrum, region);

        Line = Measure(found.Region!.Value);
        if (ForeignHump.Find(Line) is { } humpHz)
        {
            // An automatic region that leaves a distant hump out has done its job. A hump next to the line may hide part of it.
            PpmRange narrower = ForeignHump.RegionWithout(Line, humpHz);
            bool near = Math.Abs(humpHz) < 2 * ForeignHump.CoreWidths * Line.Around.Rough.WidthHz;
            doubts.Add(template.Region is not null || near ? ReferenceChecks.Hump(Line, humpHz) : null);
            (Line, found) = (Measure(narrower), found with { Region = template.Region ?? narrower });
        }

        doubts.Add(template is { Region: null, PositionPpm: { } position } ? WrongLine.Rivalled(Line, position) : null);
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

    /// <summary>Doubts that arose in choosing the line and its region, which a reference with both set would no longer raise.</summary>
    public IEnumerable<ReferenceWarning> Doubts => doubts.OfType<ReferenceWarning>();

    /// <summary>The first point of the whole compound's FID.</summary>
    public double Amplitude => Line.Signal[0].Magnitude / Line.Around.Satellites.CentreShare;

    /// <summary>Transforms, phases and measures. A phase that came with the data gives way only when neither the line nor the whole spectrum bears it out.</summary>
    public static (Deconvolver Measured, PhaseChoice Phase) Start(NmrSignal signal, LorentzianReference template)
    {
        NmrSpectrum spectrum = Preparation.Transformed(signal);
        var phase = PhaseChoice.For(spectrum, signal is NmrFid);
        Deconvolver With(PhaseChoice choice) => new(choice.Observe(spectrum), template);
        PhaseChoice? Mended() => phase.Mended(spectrum, ReferenceFinder.SearchRange(template));

        Deconvolver measured;
        try
        {
            measured = With(phase);
        }
        catch (NmrDataException)
        {
            // An inverted line looks like none at all.
            if (Mended() is not { } upright)
            {
                throw;
            }

            return (With(upright), upright);
        }

        if (measured.Line.PhaseConfirmed || Mended() is not { } mended)
        {
            return (measured, phase);
        }

        Deconvolver second = With(mended);
        return mended.IsCompelling || second.Line.PhaseConfirmed ? (second, mended) : (measured, phase);
    }

    /// <summary>Corrects data by a correction that was measured elsewhere.</summary>
    public static NmrSpectrum Transfer(Observation data, NmrCorrection correction, int size, double scale) =>
        WithReport(Corrector.Apply(data, correction, size, scale), data, correction, NoiseBudget.GainOf(correction.Samples, correction.StepSeconds, data.Noise), scale);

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
            NoiseFall = data.NoiseFall,
            Samples = samples,
            StepSeconds = Line.Window.StepSeconds,
        };

        NmrSpectrum corrected = Corrector.Apply(data, correction, size, scale);
        double unshared = regulariser.UnsharedLoss(target);
        if (unshared > NotableLoss)
        {
            corrected = LocalBlend.Of(corrected, Corrector.Apply(data, correction.With(samples: regulariser.For(target, cautious: false)), size, scale), Line);
        }

        double gain = NoiseBudget.GainOf(samples, correction.StepSeconds, data.Noise);
        corrected = refinePhase && data.PhaseIsGuess ? Straightened(corrected, correction, gain * data.Noise.InSpectrum) : corrected;
        ReferenceWarning[] warnings = [
            .. Doubts, .. ReferenceChecks.Of(Line, regulariser, unshared), .. ResultChecks.Of(Line, unshared, target, correction, gain, corrected)];
        return WithReport(corrected, data, correction.With([.. warnings.GroupBy(warning => warning.Id, (_, alike) => alike.First())]), gain, scale);
    }

    // The report holds the original on the result's own scale.
    private static NmrSpectrum WithReport(NmrSpectrum corrected, Observation data, NmrCorrection correction, double gain, double scale)
    {
        NmrSpectrum original = scale == 1 ? data.Spectrum : data.Spectrum.With([.. data.Spectrum.Points.Select(point => point * scale)], Corrector.ScalingStep(scale));
        return new NmrSpectrum(corrected, new DeconvolutionReport(correction, original, gain));
    }

    // The correction has put the reference in phase, so what is left turns about it.
    private static NmrSpectrum Straightened(NmrSpectrum corrected, NmrCorrection correction, double noise)
    {
        double degrees = ResidualPhase.SlopeDegrees(corrected, correction.WidthAfterHz, noise);
        return degrees == 0 ? corrected : PhaseCorrection.Apply(corrected, 0, degrees, correction.Reference.PositionPpm);
    }
}
