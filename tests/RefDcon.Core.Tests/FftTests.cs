using MathNet.Numerics.IntegralTransforms;
using RefDcon.Processing;

namespace RefDcon.Tests;

public class FftTests
{
    public static TheoryData<int> Lengths { get; } = [.. Enumerable.Range(1, 13).Select(bits => 1 << bits), 1 << 17, 1 << 18, 1 << 19, 3, 100, 1001];

    [Theory]
    [MemberData(nameof(Lengths))]
    public void AgreesWithMathNetBothWays(int length)
    {
        Complex[] original = Noise(length), ours = [.. original], theirs = [.. original];

        Fft.Forward(ours);
        Fourier.Forward(theirs, FourierOptions.Matlab);
        Assert.InRange(ours.Zip(theirs, (a, b) => (a - b).Magnitude).Max(), 0, 1e-12 * Math.Sqrt(length));

        Fft.Inverse(ours);
        Assert.InRange(ours.Zip(original, (a, b) => (a - b).Magnitude).Max(), 0, 1e-12);
    }

    [Theory]
    [InlineData(64)]
    [InlineData(100)]
    [InlineData(101)]
    public void TheCausalSignalTransformsBackToTheSameRealPart(int length)
    {
        Complex[] spectrum = Noise(length), signal = RealTransform.ToCausalSignal(spectrum);

        Array.Resize(ref signal, length);
        FourierTransform.TimeToFrequency(signal);

        Assert.InRange(signal.Zip(spectrum, (a, b) => Math.Abs(a.Real - b.Real)).Max(), 0, 1e-12);
    }

    private static Complex[] Noise(int length)
    {
        var random = new Random(length);
        return [.. Enumerable.Range(0, length).Select(_ => new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5))];
    }
}
