using static RefDcon.Deconvolution.Smoothing;

namespace RefDcon.Deconvolution;

/// <summary>Detects a reference that is broader than the lines it is to correct, as TSP is when it binds to protein.</summary>
internal static class BroadReference
{
    // The rest of the FID must outlast the reference by this factor in power, and this many lines must be this much narrower.
    private const double Outlasts = 10, Narrower = 0.7;
    private const int NarrowLines = 2, LinesMeasured = 40;

    // Below this signal-to-noise ratio, a spike of noise can pass for a narrow line.
    private const double MinSigmas = 40;

    public static ReferenceWarning? Check(MeasuredLine line, Regulariser regulariser)
    {
        if (!RestOutlasts(regulariser.PowerRatio, regulariser.ClearSamples))
        {
            return null;
        }

        double[] widths = [.. OtherWidthsHz(line).OrderBy(hz => hz)];
        return widths.Length < NarrowLines || widths[NarrowLines - 1] > Narrower * line.Around.Rough.TopWidthHz ? null : new(
            "BroadReference",
            Invariant($"The reference is {line.WidthHz:0.0} Hz wide, and other lines only {widths[NarrowLines - 1]:0.0} Hz: part of its width is its own, as when TSP binds to protein. ")
            + "A narrower target would over-sharpen them. Choose another singlet with -Region.");
    }

    [MethodImpl(Hot.Loop)]
    private static bool RestOutlasts(double[] ratios, int count)
    {
        double least = double.MaxValue;
        for (int n = 0; n < count; n++)
        {
            least = Math.Min(least, ratios[n]);
            if (ratios[n] > Outlasts * least)
            {
                return true;
            }
        }

        return false;
    }

    private static IEnumerable<double> OtherWidthsHz(MeasuredLine line)
    {
        NmrSpectrum spectrum = line.Window.Data.Spectrum;
        int reach = (int)Math.Min(spectrum.PointCount / 8.0, 2 * line.WidthHz / spectrum.HzPerPoint + 2), near = Math.Max(1, reach / 4);
        double At(int k) => line.Window.Sign * spectrum.Points[Math.Max(0, Math.Min(spectrum.PointCount - 1, k))].Real;

        // Ranked by curvature, so that narrow lines on a broad hump come first.
        double floor = MinSigmas * line.Window.Data.Noise.InSpectrum;
        foreach (int top in StrongLines.Find(spectrum.PointCount, k => At(k) - (At(k - near) + At(k + near)) / 2, reach, floor).Take(LinesMeasured))
        {
            double[] values = Tabulate(2 * reach + 1, j => At(top - reach + j));
            double lowest = values.Min();
            yield return HalfHeight.InnerWidth([.. values.Select(value => value - lowest)], reach) * spectrum.HzPerPoint;
        }
    }
}
