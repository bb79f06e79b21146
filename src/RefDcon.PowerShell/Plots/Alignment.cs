namespace RefDcon.PowerShell.Plots;

/// <summary>A deconvolution's original spectrum, and its reference's region and position, all as they lie on the result's axis.</summary>
internal sealed record Alignment(Trace Original, double ShiftPpm, PpmRange Region, double PositionPpm)
{
    public static Alignment Of(NmrSpectrum spectrum, DeconvolutionReport report, Trace result)
    {
        double position = report.Reference.PositionPpm!.Value, correctedPpm = report.Correction.ShiftHz / spectrum.FrequencyMHz;

        // The correction moves either the points or the axis. Whatever else has happened to the axis is a later calibration.
        double axisPpm = spectrum.CarrierPpm - report.Original.CarrierPpm;
        double laterPpm = axisPpm == 0 || Math.Abs(axisPpm - correctedPpm) < Math.Abs(result.Step) ? 0
            : new[] { axisPpm, axisPpm - correctedPpm }.OrderByDescending(ppm => result.Between(position + ppm, position + ppm).Height).First();

        double shift = correctedPpm + laterPpm;
        var region = new PpmRange(report.Reference.LeftPpm!.Value + shift, report.Reference.RightPpm!.Value + shift);
        return new Alignment(Trace.Of(report.Original).Moved(shift), shift, region, position + laterPpm);
    }
}
