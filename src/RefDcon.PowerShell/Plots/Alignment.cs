using RefDcon.Analysis;

namespace RefDcon.PowerShell.Plots;

/// <summary>A deconvolution's original spectrum, and its reference's region and position, all as they lie on the result's axis.</summary>
internal sealed record Alignment(Trace Original, double ShiftPpm, PpmRange Region, double PositionPpm)
{
    public static Alignment Of(NmrSpectrum spectrum, DeconvolutionReport report)
    {
        var place = ReferencePlace.Of(spectrum, report);
        double shift = place.CorrectedPpm + place.CalibratedPpm;
        var region = new PpmRange(report.Reference.LeftPpm!.Value + shift, report.Reference.RightPpm!.Value + shift);
        return new Alignment(Trace.Of(report.Original).Moved(shift), shift, region, place.PositionPpm);
    }
}
