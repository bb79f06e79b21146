using MathNet.Numerics.IntegralTransforms;

namespace RefDcon.Processing;

/// <summary>Discrete Fourier transforms of any length, in place.</summary>
internal static class Fft
{
    /// <summary>X[k] = sum of x[n] exp(-2 pi i k n / N).</summary>
    public static void Forward(Complex[] data) => Fourier.Forward(data, FourierOptions.Matlab);

    /// <summary>x[n] = sum of X[k] exp(+2 pi i k n / N), over N.</summary>
    public static void Inverse(Complex[] data) => Fourier.Inverse(data, FourierOptions.Matlab);

    /// <summary>The least power of two at or above <paramref name="count"/>.</summary>
    public static int NextPowerOfTwo(int count)
    {
        int power = 1;
        while (power < count)
        {
            power *= 2;
        }

        return power;
    }
}
