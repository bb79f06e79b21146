namespace RefDcon.Deconvolution;

/// <summary>Corrects the rows of an arrayed experiment to one target, with one phase, so that their signs and intensities are kept.</summary>
internal static class ArrayDeconvolver
{
    // A reference this noisy tells less about its own row's distortion than the strongest row does.
    private const double MinSignalToNoise = 25;

    public static IEnumerable<NmrSpectrum> Run(IReadOnlyList<NmrSignal> rows, LorentzianReference template, DeconvolutionOptions options, CancellationToken stop)
    {
        PpmRange near = ReferenceFinder.SearchRange(template);
        int lead = LeadingRow(rows, near, stop);
        (Deconvolver leader, PhaseChoice phase) = Deconvolver.Start(rows[lead], template);
        NmrSpectrum model = leader.Run(options.SizeFor(rows[lead]), options.MaxNoiseGain, options.ScaleFor(leader), refinePhase: false);
        NmrCorrection correction = model.Deconvolution!.Correction;

        for (int i = 0; i < rows.Count; i++)
        {
            stop.ThrowIfCancellationRequested();
            if (i == lead)
            {
                yield return model;
                continue;
            }

            Observation data = phase.Observe(Preparation.Transformed(rows[i], allowEmpty: true));
            yield return OwnReference(data, correction.Reference with { Intensity = null }, leader) is { } own
                ? own.Run(options.SizeFor(rows[i]), null, options.ScaleFor(own), refinePhase: false)
                : Borrow(data, correction, options.SizeFor(rows[i]), options.ScaleFor(leader));
        }
    }

    /// <summary>The last of the strongest rows, since an inversion recovery starts with a row as strong but upside down.</summary>
    public static int LeadingRow(IReadOnlyList<NmrSignal> rows, PpmRange? near, CancellationToken stop)
    {
        double[] strengths = [.. rows.Select(row =>
        {
            stop.ThrowIfCancellationRequested();
            NmrSpectrum spectrum = Preparation.Transformed(row, allowEmpty: true);
            return (near is { } range ? PointsIn(spectrum, range) : spectrum.Points).Select(point => point.Magnitude).DefaultIfEmpty().Max();
        })];
        double strongest = strengths.Max();
        return Array.FindLastIndex(strengths, strength => strength >= 0.7 * strongest);
    }

    private static IEnumerable<Complex> PointsIn(NmrSpectrum spectrum, PpmRange range) =>
        spectrum.Points.Take((int)spectrum.IndexOf(range.RightPpm).Clamp(0, spectrum.PointCount)).Skip((int)spectrum.IndexOf(range.LeftPpm).Clamp(0, spectrum.PointCount));

    private static Deconvolver? OwnReference(Observation data, LorentzianReference reference, Deconvolver leader)
    {
        double[] real = [.. PointsIn(data.Spectrum, reference.Region!.Value).Select(point => point.Real).DefaultIfEmpty()];
        double level = Smoothing.Median(real, 0, real.Length);
        try
        {
            var own = new Deconvolver(data, reference, real.Max() - level >= level - real.Min() ? 1 : -1);
            return own.Line.SignalToNoise >= Math.Min(MinSignalToNoise, leader.Line.SignalToNoise / 2) ? own : null;
        }
        catch (NmrDataException)
        {
            return null;
        }
    }

    private static NmrSpectrum Borrow(Observation data, NmrCorrection correction, int size, double scale)
    {
        var warning = new ReferenceWarning(
            "BorrowedCorrection",
            $"This row's reference line is too weak to measure, so the row has the correction and the scale of '{correction.Name}'. Changes of shim or field between the two remain.");
        return Deconvolver.WithReport(Corrector.Apply(data, correction, size, scale), data, correction.With([.. correction.Warnings, warning]), scale);
    }
}
