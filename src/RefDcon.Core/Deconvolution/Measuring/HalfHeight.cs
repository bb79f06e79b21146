using RefDcon.Processing;

namespace RefDcon.Deconvolution;

/// <summary>Widths at half height.</summary>
internal static class HalfHeight
{
    /// <summary>The distance, in points, between the crossings nearest to the top, of half its height unless another share is given.</summary>
    [MethodImpl(Hot.Loop)]
    public static double InnerWidth(double[] values, int top, double share = 0.5)
    {
        double half = share * values[top];
        int left = top, right = top;
        while (left > 0 && values[left - 1] > half)
        {
            left--;
        }

        while (right < values.Length - 1 && values[right + 1] > half)
        {
            right++;
        }

        return Between(values, left, right, half);
    }

    /// <summary>The distance, in points, between the outermost crossings, so that a split line counts whole. Nothing counts beyond a fall to <paramref name="joinedAbove"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public static double OuterWidth(double[] values, int top, double joinedAbove = double.MinValue)
    {
        double half = values[top] / 2;
        int left = top, right = top;
        while (left > 0 && values[left] > joinedAbove)
        {
            left--;
        }

        while (right < values.Length - 1 && values[right] > joinedAbove)
        {
            right++;
        }

        while (left < top && values[left] <= half)
        {
            left++;
        }

        while (right > top && values[right] <= half)
        {
            right--;
        }

        return half > 0 ? Between(values, left, right, half) : 0;
    }

    /// <summary>The top and the width of the line that a signal gives, free of the spectrum's own spacing of points. The line is expected to be at least <paramref name="aboutHz"/> wide.</summary>
    [MethodImpl(Hot.Loop)]
    public static (double TopHz, double Height, double WidthHz) Of(Complex[] signal, LineWindow window, double aboutHz)
    {
        // Eight points across the line are enough, and filling to eight times the length gives the narrowest line five.
        double wanted = Math.Min(8 * signal.Length, 8 / (aboutHz * window.StepSeconds));
        int size = Fft.NextPowerOfTwo((int)Math.Max(2 * signal.Length, wanted));
        var points = new Complex[size];
        Array.Copy(signal, points, signal.Length);
        Fft.ZeroFill(points, signal.Length);
        points[0] *= 0.5;
        FourierTransform.TimeToFrequency(points);

        var real = new double[size];
        int top = 1;
        for (int k = 0; k < size; k++)
        {
            real[k] = points[k].Real;
            top = k > 0 && k < size - 1 && real[k] > real[top] ? k : top;
        }

        double slope = (points[top + 1].Real - points[top - 1].Real) / 2, curvature = 2 * real[top] - points[top + 1].Real - points[top - 1].Real;
        double offset = curvature > 0 ? (slope / curvature).Clamp(-1, 1) : 0, hzPerPoint = 1 / (size * window.StepSeconds);
        real[top] += slope * offset / 2;
        return ((size / 2 - top - offset) * hzPerPoint, real[top] * window.Decimation, OuterWidth(real, top, 0.02 * real[top]) * hzPerPoint);
    }

    private static double Between(double[] values, int left, int right, double half) =>
        right - left + Beyond(values, left, left - 1, half) + Beyond(values, right, right + 1, half);

    private static double Beyond(double[] values, int inside, int outside, double half) =>
        outside < 0 || outside >= values.Length || values[inside] <= values[outside] ? 0 : (values[inside] - half) / (values[inside] - values[outside]);
}
