namespace RefDcon.Analysis;

/// <summary>The noise of a spectrum, measured where it has no signal.</summary>
internal static class NoiseLevel
{
    private const int Blocks = 128, MinBlockLength = 32;

    // Blocks of noise alone differ in variance by less than this, even after a window has made neighbouring points alike.
    private const double QuietSpread = 2;

    /// <summary>The standard deviation of the real part in the quiet stretches, each about its own straight line.</summary>
    public static double Of(NmrSpectrum spectrum)
    {
        int length = Math.Min(spectrum.PointCount, Math.Max(MinBlockLength, spectrum.PointCount / Blocks));

        // Stretches that were blanked say nothing about the noise.
        double[] variances = [.. Enumerable.Range(0, spectrum.PointCount / length)
            .Select(block => VarianceAboutLine(spectrum.Points, block * length, length))
            .Where(variance => variance > 0)
            .OrderBy(variance => variance)];
        if (variances.Length == 0)
        {
            return 0;
        }

        // The lower quartile is safe from signals but too low; the mean of all that resemble it is neither.
        double typical = variances[variances.Length / 4];
        for (int pass = 0; pass < 2; pass++)
        {
            typical = variances.Where(variance => variance <= QuietSpread * typical && variance >= typical / (2 * QuietSpread)).Average();
        }

        return Math.Sqrt(typical);
    }

    private static double VarianceAboutLine(Complex[] points, int first, int count)
    {
        double sum = 0, moment = 0, squares = 0, middle = (count - 1) / 2.0;
        for (int i = 0; i < count; i++)
        {
            double y = points[first + i].Real - points[first].Real;
            sum += y;
            moment += y * (i - middle);
            squares += y * y;
        }

        double spread = count * ((double)count * count - 1) / 12;
        return count > 2 ? (squares - sum * sum / count - moment * moment / spread) / (count - 2) : 0;
    }
}
