namespace RefDcon.PowerShell.Plots;

/// <summary>A deconvolution's figures, and its reference line before and after against Hz from the line's position.</summary>
internal sealed record Outcome(
    string Compound, double PositionPpm, double WidthBeforeHz, double WidthAfterHz, double NoiseGain, double SignalToNoise, double ShiftHz,
    IReadOnlyList<ReferenceWarning> Warnings, double HalfSpanHz, Trace Before, Trace After)
{
    // The picture reaches past the 29Si satellites, the line's flanks, and whatever in the region is a tenth as high as the line.
    private const double MinHalfSpanHz = 5, HalfSpanWidths = 4, HumpHeight = 0.1, HumpMargin = 1.3;
    private const int MaxLinePoints = 400;

    public static Outcome Of(DeconvolutionReport report, Trace original, Trace result, double frequencyMHz)
    {
        double position = report.Reference.PositionPpm ?? 0;
        double shiftPpm = report.Correction.ShiftHz / frequencyMHz;
        Trace region = original.Between(report.Reference.LeftPpm + shiftPpm ?? position, report.Reference.RightPpm + shiftPpm ?? position);
        double level = HumpHeight * region.Values.DefaultIfEmpty().Max(Math.Abs);
        double humpPpm = region.Values.Select((value, k) => Math.Abs(value) > level ? Math.Abs(region.At(k) - position) : 0).DefaultIfEmpty().Max();
        double halfSpanHz = new[] { MinHalfSpanHz, HalfSpanWidths * report.WidthBeforeHz, HalfSpanWidths * report.WidthAfterHz, HumpMargin * humpPpm * frequencyMHz }.Max();
        return new Outcome(
            report.Reference.Compound?.ToString() ?? nameof(ReferenceCompound.Singlet), position, report.WidthBeforeHz, report.WidthAfterHz,
            report.NoiseGain, report.SignalToNoise, report.Correction.ShiftHz, report.Warnings, halfSpanHz, Line(original), Line(result));

        Trace Line(Trace spectrum) => spectrum.Moved(-position, frequencyMHz).Between(halfSpanHz, -halfSpanHz).Thinned(MaxLinePoints);
    }
}
