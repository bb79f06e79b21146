namespace RefDcon.PowerShell.Plots;

/// <summary>A deconvolution's original spectrum, and its reference's region and position, all as they lie on the result's axis.</summary>
internal sealed record Alignment(Trace Original, double ShiftPpm, PpmRange Region, double PositionPpm)
{
    // Deconvolution keeps the reference's area, so a ratio beyond this means that the result has been scaled.
    private const double MostAreaRatio = 3;

    public static Alignment Of(NmrSpectrum spectrum, DeconvolutionReport report, Trace result)
    {
        double position = report.Reference.PositionPpm!.Value, correctedPpm = report.Correction.ShiftHz / spectrum.FrequencyMHz;

        // The correction moves either the points or the axis. Whatever else has happened to the axis is a later calibration.
        double axisPpm = spectrum.CarrierPpm - report.Original.CarrierPpm;
        double laterPpm = axisPpm == 0 || Math.Abs(axisPpm - correctedPpm) < Math.Abs(result.Step) ? 0
            : new[] { axisPpm, axisPpm - correctedPpm }.OrderByDescending(ppm => result.Between(position + ppm, position + ppm).Height).First();

        double shift = correctedPpm + laterPpm;
        var region = new PpmRange(report.Reference.LeftPpm!.Value + shift, report.Reference.RightPpm!.Value + shift);
        Trace original = Trace.Of(report.Original).Moved(shift);
        double ratio = Math.Abs(Area(result) / Area(original));
        return new Alignment(
            ratio.IsFinite() && ratio is > MostAreaRatio or (> 0 and < 1 / MostAreaRatio) ? original.Scaled(ratio) : original, shift, region, position + laterPpm);

        // Above the straight line between the region's ends, so that a later baseline correction does not count.
        double Area(Trace trace) => trace.Between(region.LeftPpm, region.RightPpm).Values is { Length: > 0 } values
            ? (values.Sum() - values.Length * (values[0] + values[values.Length - 1]) / 2) * trace.Step
            : 0;
    }
}
