namespace RefDcon;

/// <summary>What a reference deconvolution did, what it cost, and how far to trust it.</summary>
public sealed class DeconvolutionReport
{
    internal DeconvolutionReport(NmrCorrection correction, NmrSpectrum original, double noiseGain) =>
        (Correction, Original, NoiseGain) = (correction, original, noiseGain);

    /// <summary>The reference that was used, every value set.</summary>
    public LorentzianReference Reference => Correction.Reference;

    /// <summary>The reference line's width at half height before correction, in Hz.</summary>
    public double WidthBeforeHz => Correction.WidthBeforeHz;

    /// <summary>The width that it reached, in Hz. It is above the target's when the data cannot support the target.</summary>
    public double WidthAfterHz => Correction.WidthAfterHz;

    /// <summary>The noise's standard deviation after correction over that before.</summary>
    public double NoiseGain { get; }

    /// <summary>The height of the uncorrected reference line over twice the noise's standard deviation.</summary>
    public double SignalToNoise => Correction.SignalToNoise;

    /// <summary>Reasons to doubt the result; empty when there are none.</summary>
    public IReadOnlyList<ReferenceWarning> Warnings => Correction.Warnings.Indexable();

    /// <summary>The correction itself, for use on other data.</summary>
    public NmrCorrection Correction { get; }

    /// <summary>The phased spectrum before correction.</summary>
    public NmrSpectrum Original { get; }

    /// <summary>The widths, the noise gain and the warnings' ids.</summary>
    public override string ToString() =>
        Invariant($"{WidthBeforeHz:0.00} to {WidthAfterHz:0.00} Hz, noise x {NoiseGain:0.00}") + string.Concat(Warnings.Select(warning => ", " + warning.Id));
}
