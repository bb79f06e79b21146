namespace RefDcon.Deconvolution;

/// <summary>Corrects the rows of an arrayed experiment to one target, with one phase, so that their signs and intensities are kept.</summary>
internal static class ArrayDeconvolver
{
    // A reference this noisy tells less about its own row's distortion than the leading row does.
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
            yield return OwnReference(data, Followed(correction.Reference with { Intensity = null }, data, leader, template), leader) is { } own
                ? own.Run(options.SizeFor(rows[i]), null, options.ScaleFor(own), refinePhase: false)
                : Borrow(data, correction, options.SizeFor(rows[i]), options.ScaleFor(leader));
        }
    }

    /// <summary>The last row with a quarter of the strongest signal. The strongest of an inversion recovery is its first, and upside down.</summary>
    public static int LeadingRow(IReadOnlyList<NmrSignal> rows, PpmRange? near, CancellationToken stop)
    {
        double[] strengths = [.. rows.Select(row =>
        {
            stop.ThrowIfCancellationRequested();
            NmrSpectrum spectrum = Preparation.Transformed(row, allowEmpty: true);
            return (near is { } range ? PointsIn(spectrum, range) : spectrum.Points).Select(point => point.Magnitude).DefaultIfEmpty().Max();
        })];
        double strongest = strengths.Max();
        return Array.FindLastIndex(strengths, strength => strength >= 0.25 * strongest);
    }

    private static IEnumerable<Complex> PointsIn(NmrSpectrum spectrum, PpmRange range) =>
        spectrum.Points.Take((int)spectrum.IndexOf(range.RightPpm).Clamp(0, spectrum.PointCount)).Skip((int)spectrum.IndexOf(range.LeftPpm).Clamp(0, spectrum.PointCount));

    // An automatic region follows a line that has drifted: to a peak far taller than any in the region, where the leading row has none.
    private static LorentzianReference Followed(LorentzianReference reference, Observation data, Deconvolver leader, LorentzianReference template)
    {
        PpmRange region = reference.Region!.Value;
        NmrSpectrum spectrum = data.Spectrum, model = leader.Line.Window.Data.Spectrum;
        double fromPpm = leader.Line.Window.PpmOf(0), nearPpm = 5 * leader.Line.WidthHz / spectrum.FrequencyMHz;
        int first = (int)spectrum.IndexOf(fromPpm + ReferenceFinder.SearchPpm).Clamp(0, spectrum.PointCount);
        double[] heights = [.. PointsIn(spectrum, new PpmRange(fromPpm + ReferenceFinder.SearchPpm, fromPpm - ReferenceFinder.SearchPpm)).Select(point => Math.Abs(point.Real)).DefaultIfEmpty()];
        double tallest = heights.Max(), toPpm = spectrum.PpmAt(first + Array.IndexOf(heights, tallest));
        double Around(NmrSpectrum row, double ppm) => PointsIn(row, new PpmRange(ppm + nearPpm, ppm - nearPpm)).Select(point => Math.Abs(point.Real)).DefaultIfEmpty().Max();

        bool drifted = template.Region is null && tallest > 0.2 * leader.Line.Height && tallest > 5 * Around(spectrum, fromPpm) && tallest > 5 * Around(model, toPpm);
        return drifted ? reference with { Region = new PpmRange(region.LeftPpm + toPpm - fromPpm, region.RightPpm + toPpm - fromPpm) } : reference;
    }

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
            $"This row's reference line is too weak to measure, or outside the region, so the row has the correction and the scale of '{correction.Name}'. Changes of shim or field between the two remain.");
        return Deconvolver.Transfer(data, correction.With([.. correction.Warnings, warning]), size, scale);
    }
}
