using RefDcon.Processing;

namespace RefDcon.Deconvolution;

/// <summary>Measures the distortion of one known singlet and removes it from every line.</summary>
public static class ReferenceDeconvolution
{
    /// <summary>Corrects a FID or a spectrum. A FID is first transformed and phased.</summary>
    /// <param name="data">The FID or spectrum.</param>
    /// <param name="reference">The reference, whose unset values come from the data's stored parameters or else from the line.</param>
    /// <param name="size">Points in the result; by default a spectrum's own, or twice the next power of two for a FID.</param>
    /// <param name="maxNoiseGain">Replaces the reference's width by the narrowest that raises the noise by no more than this factor.</param>
    /// <param name="scaleToReference">Scales the result so that the reference compound's FID starts at 1.</param>
    public static NmrSpectrum Apply(NmrSignal data, LorentzianReference? reference = null, int? size = null, double? maxNoiseGain = null, bool scaleToReference = false)
    {
        var options = new DeconvolutionOptions(size, maxNoiseGain, scaleToReference);
        Deconvolver measured = Start(data, reference);
        return measured.Run(options.SizeFor(data), options.MaxNoiseGain, options.ScaleFor(measured));
    }

    /// <summary>
    /// Corrects each row of an arrayed experiment on its own reference line. The phase and the target are those of the last strong row,
    /// so the rows keep their signs and relative intensities. The other parameters are as for a single FID or spectrum.
    /// </summary>
    public static IEnumerable<NmrSpectrum> ApplyToRows(
        IReadOnlyList<NmrSignal> rows, LorentzianReference? reference = null, int? size = null, double? maxNoiseGain = null, bool scaleToReference = false,
        CancellationToken stop = default) =>
        rows.Count == 0 ? [] : ArrayDeconvolver.Run(rows, Template(rows[0], reference), new DeconvolutionOptions(size, maxNoiseGain, scaleToReference), stop);

    /// <summary>Applies a correction that was measured on other data of the same acquisition settings.</summary>
    public static NmrSpectrum ApplyCorrection(NmrSignal data, NmrCorrection correction, int? size = null) => ApplyCorrection([data], correction, size).Single();

    /// <summary>The reference with every value set from the data: by default the line's own top, height and width.</summary>
    public static LorentzianReference Measure(NmrSignal data, LorentzianReference? template = null) => Start(data, template).Reference;

    /// <summary>Tries a deconvolution and says whether the line is fit to be a reference.</summary>
    public static ReferenceVerdict Test(NmrSignal data, LorentzianReference? reference = null)
    {
        try
        {
            DeconvolutionReport report = Apply(data, reference).Deconvolution!;
            return new ReferenceVerdict(data, report.Reference, report.WidthBeforeHz, report.SignalToNoise, report.Warnings);
        }
        catch (NmrDataException error) when (error.ErrorId == "NoReferenceLine")
        {
            return new ReferenceVerdict(data, null, null, null, [new ReferenceWarning(error.ErrorId, error.Message)]);
        }
    }

    /// <summary>Applies one correction to rows that share the phase of the last strong one.</summary>
    internal static IEnumerable<NmrSpectrum> ApplyCorrection(IReadOnlyList<NmrSignal> rows, NmrCorrection correction, int? size)
    {
        // The other data has a phase of its own, so what the correction did to its source's phase is left out.
        Complex turn = Complex.FromPolarCoordinates(1, -correction.Samples[0].Phase);
        correction = correction.With(samples: [.. correction.Samples.Select(sample => sample * turn)]);
        var options = new DeconvolutionOptions(size, null, false);
        NmrSignal lead = rows.Count == 1 ? rows[0] : rows[ArrayDeconvolver.LeadingRow(rows, null, default)];
        NmrSpectrum leadSpectrum = Preparation.Transformed(lead);
        var phase = PhaseChoice.For(leadSpectrum, lead is NmrFid);
        foreach (NmrSignal row in rows)
        {
            Observation data = phase.Observe(row == lead ? leadSpectrum : Preparation.Transformed(row, allowEmpty: true));
            Corrector.RequireMatch(data, correction);
            yield return Deconvolver.Transfer(data, correction, options.SizeFor(row), 1);
        }
    }

    /// <summary>The phased spectrum that <see cref="Apply"/> starts from.</summary>
    internal static NmrSpectrum Prepare(NmrSignal data, int? size = null)
    {
        NmrSpectrum spectrum = Preparation.Transformed(
            data is NmrFid fid && size > FourierTransform.DefaultSize(fid.PointCount) ? FourierTransform.ToSpectrum(fid, size) : data);
        var phase = PhaseChoice.For(spectrum, data is NmrFid);
        return (data is NmrFid && phase.Mended(spectrum, ReferenceFinder.SearchRange(Template(data, null))) is { IsCompelling: true } mended ? mended : phase).ApplyTo(spectrum);
    }

    private static LorentzianReference Template(NmrSignal data, LorentzianReference? reference) => StoredReference.Complete(reference ?? new LorentzianReference(), data);

    internal static Deconvolver Start(NmrSignal data, LorentzianReference? reference) => Deconvolver.Start(data, Template(data, reference)).Measured;
}
