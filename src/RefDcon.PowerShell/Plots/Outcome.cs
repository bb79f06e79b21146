namespace RefDcon.PowerShell.Plots;

/// <summary>A deconvolution's figures, and its reference line before and after against Hz from the line's position.</summary>
internal sealed record Outcome(
    string Compound, double PositionPpm, double WidthBeforeHz, double WidthAfterHz, double NoiseGain, double SignalToNoise, double ShiftHz,
    IReadOnlyList<ReferenceWarning> Warnings, double HalfSpanHz, Trace Before, Trace After)
{
    // Four widths to each side show a bad shim's hump, and 7 Hz at least shows the 29Si satellites.
    private const double HalfSpanWidths = 4, MinHalfSpanHz = 7;
    private const int MaxLinePoints = 400;

    public static Outcome Of(DeconvolutionReport report, Trace original, Trace result, double frequencyMHz)
    {
        double position = report.Reference.PositionPpm ?? 0;
        double halfSpanHz = Math.Max(MinHalfSpanHz, HalfSpanWidths * Math.Max(report.WidthBeforeHz, report.WidthAfterHz));
        return new Outcome(
            report.Reference.Compound?.ToString() ?? nameof(ReferenceCompound.Singlet), position, report.WidthBeforeHz, report.WidthAfterHz,
            report.NoiseGain, report.SignalToNoise, report.Correction.ShiftHz, report.Warnings, halfSpanHz, Line(original), Line(result));

        Trace Line(Trace spectrum) => spectrum.Moved(-position, frequencyMHz).Between(halfSpanHz, -halfSpanHz).Thinned(MaxLinePoints);
    }
}
