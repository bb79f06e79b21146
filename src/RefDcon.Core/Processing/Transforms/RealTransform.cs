namespace RefDcon.Processing;

/// <summary>From the real part of a spectrum to the signal behind it, by a transform of half the length.</summary>
internal static class RealTransform
{
    /// <summary>
    /// Points 0 to N / 2 of the signal, zero at negative times and of half weight at time zero, whose spectrum has the real parts
    /// of <paramref name="spectrum"/>.
    /// </summary>
    public static Complex[] ToCausalSignal(Complex[] spectrum)
    {
        int count = spectrum.Length, half = count / 2;
        if (count % 2 != 0)
        {
            Complex[] whole = Hilbert.CausalSignal(spectrum);
            Array.Resize(ref whole, half + 1);
            return whole;
        }

        var packed = new Complex[half];
        for (int k = 0; k < half; k++)
        {
            packed[k] = new Complex(spectrum[2 * k].Real, spectrum[2 * k + 1].Real);
        }

        // Point k is bin N/2 - k, so x[n] = (-1)^n (2 / N) Y[n], where Y is the forward transform of the points as they stand.
        // With Z the transform of the packed points, 2 Y[n] = Z[n] + conj Z[-n] - i exp(-2 pi i n / N) (Z[n] - conj Z[-n]).
        Fft.Forward(packed);
        var signal = new Complex[half + 1];
        for (int n = 0; n <= half; n++)
        {
            signal[n] = packed[n == half ? 0 : n] - Complex.Conjugate(packed[n == 0 ? 0 : half - n]);
        }

        Rotation.Apply(signal, -Math.PI / 2, -2 * Math.PI / count);
        for (int n = 0; n <= half; n++)
        {
            Complex sum = signal[n] + packed[n == half ? 0 : n] + Complex.Conjugate(packed[n == 0 ? 0 : half - n]);
            double scale = (n % 2 == 0 ? 1.0 : -1.0) / count * (n == 0 || n == half ? 0.5 : 1);
            signal[n] = new Complex(scale * sum.Real, scale * sum.Imaginary);
        }

        return signal;
    }
}
