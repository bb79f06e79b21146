using static RefDcon.Deconvolution.Smoothing;

namespace RefDcon.Deconvolution;

/// <summary>The ways in which a result can fall short of its target.</summary>
internal static class ResultChecks
{
    // A line whose FID has this share of its first point left at half the spectrum's size is not described by the real points alone.
    private const double NotableRemainder = 0.01;

    // Dips beside the tall lines, as a share of their height; and the share of the target given up at the reference's nulls.
    private const double NotableDip = 0.03, NotableLoss = 0.02;

    private const int LinesExamined = 9;

    public static IEnumerable<ReferenceWarning> Of(MeasuredLine line, double unsharedLoss, TargetShape target, NmrCorrection correction, double gain, NmrSpectrum result) =>
        new[] { ZeroFilling(line, target, result), Missed(target, correction), Ringing(line, unsharedLoss, correction, gain, result) }.OfType<ReferenceWarning>();

    private static ReferenceWarning? ZeroFilling(MeasuredLine line, TargetShape target, NmrSpectrum result)
    {
        Observation data = line.Window.Data;
        double halfSeconds = Math.Min(result.PointCount, data.Spectrum.PointCount) / 2 / result.SweepWidthHz;
        bool reachesHalf = (data.Spectrum.AcquisitionSeconds ?? data.Seconds) > 1.01 * halfSeconds;
        return !reachesHalf || target.At(halfSeconds) < NotableRemainder ? null : new(
            "TooLittleZeroFilling",
            Invariant($"The spectrum has fewer than twice the points acquired, and they lie {0.5 / halfSeconds:0.###} Hz apart for a line {target.WidthHz:0.###} Hz wide. Start from the FID, or from a complex spectrum, with a larger -Size."));
    }

    private static ReferenceWarning? Missed(TargetShape target, NmrCorrection correction) =>
        correction.WidthAfterHz <= NoiseBudget.WidthTolerance * target.WidthHz ? null : new(
            "TargetNotReached",
            Invariant($"The data supports a width of {correction.WidthAfterHz:0.00} Hz, not the {target.WidthHz:0.0##} Hz asked for: the reference sinks into the noise, or the FID ends, too soon. Pass a larger -Width, or use -MaxNoiseGain."));

    private static ReferenceWarning? Ringing(MeasuredLine line, double unsharedLoss, NmrCorrection correction, double gain, NmrSpectrum result)
    {
        if (unsharedLoss > NotableLoss)
        {
            return new(
                "Ringing",
                "Some signals, often suppressed water, do not vanish when the reference's FID does. They do not share its distortion, and the result rings around them and around tall lines. Pass a larger -Width, or choose another singlet.");
        }

        double dip = TypicalDip(result, line, correction, gain);
        return dip <= NotableDip ? null : new(
            "Ringing",
            Invariant($"The tall lines have dips of {dip:0%} of their height beside them: the reference's shape is not theirs, the target is too narrow, or the phase is wrong. Pass a larger -Width, choose another singlet, or phase the spectrum first."));
    }

    // The median, over the tallest other lines, of how much deeper the dips beside them have become.
    // Where an automatic phase is unconfirmed, dips that were there before count too.
    private static double TypicalDip(NmrSpectrum result, MeasuredLine line, NmrCorrection correction, double gain)
    {
        Observation data = line.Window.Data;
        Complex[] points = result.Points;
        double reachHz = Math.Min(result.SweepWidthHz / 8, Math.Max(line.Around.Region.Reach, 10 * line.WidthHz));
        double noise = data.Noise.InSpectrum;
        int sign = line.Window.Sign, reach = (int)(reachHz / result.HzPerPoint) + 2;
        double reference = result.IndexOf(correction.Reference.PositionPpm!.Value), height = Math.Abs(points[(int)reference.Clamp(0, points.Length - 1)].Real);
        double shiftPpm = (correction.ShiftHz - line.TopHz) / result.FrequencyMHz;

        // Small lines beside a much taller reference are mostly its own satellites and sidebands.
        double[] dips = [.. StrongLines.Find(points, sign, reach, Math.Max(50 * gain * noise, 0.02 * height))
            .Where(top => Math.Abs(top - reference) > reach)
            .Take(LinesExamined)
            .Select(top => result.PpmAt(top))
            .Select(ppm => Dip(result, ppm, reachHz, sign, gain * noise) is > 0 and var after
                ? after - (data.PhaseIsGuess && !line.PhaseConfirmed ? 0 : Dip(data.Spectrum, ppm - shiftPpm, reachHz, sign, noise))
                : 0)];
        return dips.Length == 0 ? 0 : Median(dips, 0, dips.Length);
    }

    // The depth below the surrounding baseline that noise does not explain, as a share of the line's height.
    private static double Dip(NmrSpectrum spectrum, double ppm, double reachHz, int sign, double noise)
    {
        int reach = (int)(reachHz / spectrum.HzPerPoint) + 2, first = (int)(spectrum.IndexOf(ppm) - reach).Clamp(0, spectrum.PointCount - 1);
        double[] values = RealParts(spectrum.Points, first, Math.Min(2 * reach, spectrum.PointCount - first), sign);
        (double least, double most) = Extremes(values);
        if (least >= -4 * noise)
        {
            return 0;
        }

        double level = Math.Min(0, Math.Min(Median(values, 0, values.Length / 4), Median(values, 3 * values.Length / 4, values.Length)));
        double depth = level - least - 4 * noise;
        return depth > 0 ? depth / Math.Max(depth, most - level) : 0;
    }
}
