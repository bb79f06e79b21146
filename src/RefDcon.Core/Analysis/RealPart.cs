using MathNet.Numerics;

namespace RefDcon.Analysis;

/// <summary>Reading a spectrum's real part between its points and within regions.</summary>
internal static class RealPart
{
    private const int Lobes = 12;

    /// <summary>The value at a fractional index, by Lanczos interpolation: nearly what more zero filling would have put there.</summary>
    public static double At(NmrSpectrum spectrum, double index)
    {
        int below = (int)Math.Floor(index);
        double sum = 0, weights = 0;
        for (int k = below - Lobes + 1; k <= below + Lobes; k++)
        {
            double weight = Trig.Sinc(index - k) * Trig.Sinc((index - k) / Lobes);
            sum += weight * spectrum.Points[Math.Max(0, Math.Min(spectrum.PointCount - 1, k))].Real;
            weights += weight;
        }

        return sum / weights;
    }

    /// <summary>The fractional index and the height of the extremum next to a point that is a local extremum.</summary>
    public static (double Index, double Height) Summit(NmrSpectrum spectrum, int point)
    {
        double index = point, height = spectrum.Points[point].Real;
        foreach (double step in new[] { 0.5, 0.1 })
        {
            double before = At(spectrum, index - step), after = At(spectrum, index + step), curvature = before + after - 2 * height;
            index += curvature == 0 ? 0 : step * Math.Max(-1, Math.Min(1, (before - after) / (2 * curvature)));
            height = At(spectrum, index);
        }

        return (index, height);
    }

    /// <summary>The first and last point within a region, which must hold at least one.</summary>
    public static (int First, int Last) PointsIn(NmrSpectrum spectrum, PpmRange region)
    {
        double first = Math.Max(0, Math.Ceiling(spectrum.IndexOf(region.LeftPpm)));
        double last = Math.Min(spectrum.PointCount - 1, Math.Floor(spectrum.IndexOf(region.RightPpm)));
        return first <= last ? ((int)first, (int)last) : throw Outside(spectrum, region);
    }

    /// <summary>The highest point from <paramref name="first"/> to <paramref name="last"/>.</summary>
    public static int Tallest(NmrSpectrum spectrum, int first, int last)
    {
        int top = first;
        for (int k = first; k <= last; k++)
        {
            top = spectrum.Points[k].Real > spectrum.Points[top].Real ? k : top;
        }

        return top;
    }

    public static NmrArgumentException Outside(NmrSpectrum spectrum, PpmRange region) => new(
        "RegionOutsideSpectrum",
        Invariant($"The region {region} is not covered by the points of '{spectrum.Name}', which run from {spectrum.PpmAt(0):0.###} to {spectrum.PpmAt(spectrum.PointCount - 1):0.###} ppm."));
}
