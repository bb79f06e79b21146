using RefDcon.Processing.Phasing;

namespace RefDcon.Processing;

/// <summary>
/// Finds the phase that the FID had at time zero. The lines' tops give a first answer that needs no starting value,
/// but an asymmetric line biases it. Their dispersive wings, which no shim can alter, then correct it.
/// Every step turns with the data, so the answer does not depend on the zero-order phase that the spectrum came with.
/// </summary>
internal static class AutoPhase
{
    // A first-order term is kept only if it is this many standard errors from zero.
    private const double SlopeSigmas = 2;

    // Sidebands and overlap can feign a slope of about this much across the spectrum, in radians, however low the noise.
    private const double SlopeFloor = 0.045;

    /// <summary>The correction that phases the spectrum. Where no line stands above the noise, it turns the tallest point upright.</summary>
    public static Phase Find(NmrSpectrum spectrum) => TryFind(spectrum)
        ?? new Phase(spectrum.Points.Aggregate((tallest, point) => point.Magnitude > tallest.Magnitude ? point : tallest).Phase * 180 / Math.PI, 0);

    /// <summary>The correction that phases the spectrum; null if no line stands above the noise.</summary>
    public static Phase? TryFind(NmrSpectrum spectrum)
    {
        List<Scale> scales = Scale.Pyramid(Hilbert.Complete(spectrum));
        Scale middle = scales.FirstOrDefault(scale => scale.Points.Length < 1.5 * BaselinePhase.Points) ?? scales[0];
        double noise = Ridge.Noise(middle);
        List<Ridge> ridges = Ridge.FindAll(scales, noise, middle.Step);
        if (ridges.Count == 0)
        {
            return null;
        }

        PhaseLine line = RidgePhase.Fit(ridges);
        line = BaselinePhase.Refine(middle, noise, line, RidgePhase.SolventPosition(ridges, line));
        if (Math.Abs(line.Slope) < SlopeSigmas * Math.Sqrt(line.Covariance[1, 1] + SlopeFloor * SlopeFloor))
        {
            line = line.WithoutSlope();
        }

        return new Phase(Math.IEEERemainder(line.At(0) * 180 / Math.PI, 360), line.Slope * 180 / Math.PI);
    }
}
