namespace RefDcon.Deconvolution;

/// <summary>What a correction costs in noise, and the narrowest target that a given cost buys.</summary>
internal static class NoiseBudget
{
    /// <summary>A line that comes out this much wider than its target has missed it.</summary>
    public const double WidthTolerance = 1.1;

    // The search spans a thousandfold range of widths and ends within 0.1 % of the answer.
    private const double Span = 32;
    private const int Halvings = 13;

    /// <summary>The noise's standard deviation after the correction over that before.</summary>
    [MethodImpl(Hot.Loop)]
    public static double GainOf(Complex[] correction, double stepSeconds, NoiseProfile noise)
    {
        double[] variances = noise.Variances(correction.Length, stepSeconds);
        double before = 0, after = 0;
        for (int n = 0; n < correction.Length; n++)
        {
            // Noiseless data counts as having level noise.
            double variance = variances[n] + 1e-200;
            before += variance;
            after += variance * correction[n].Power();
        }

        return Math.Sqrt(after / before);
    }

    /// <summary>The width that the reference line has after a correction.</summary>
    [MethodImpl(Hot.Loop)]
    public static double WidthAfter(MeasuredLine line, Complex[] correction, TargetShape target)
    {
        var corrected = new Complex[correction.Length];
        for (int n = 0; n < corrected.Length; n++)
        {
            corrected[n] = line.Signal[n] * correction[n];
        }

        return HalfHeight.Of(corrected, line.Window, target.WidthHz).WidthHz;
    }

    /// <summary>The narrowest target of the given shape that stays within the budget and that the data can reach.</summary>
    public static TargetShape Narrowest(MeasuredLine line, Regulariser regulariser, TargetShape shape, double maxGain)
    {
        bool Affordable(TargetShape target)
        {
            Complex[] correction = regulariser.For(target);
            return GainOf(correction, line.Window.StepSeconds, line.Window.Data.Noise) <= maxGain
                && WidthAfter(line, correction, target) <= WidthTolerance * target.WidthHz;
        }

        double low = line.WidthHz / shape.WidthHz / Span, high = low * Span * Span;
        if (!Affordable(shape.Scaled(high)))
        {
            throw Require.Invalid(Invariant($"No target up to {high * shape.WidthHz:0.#} Hz wide keeps the noise gain within {maxGain}. Allow more."));
        }

        for (int i = 0; i < Halvings; i++)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = Affordable(shape.Scaled(middle)) ? (low, middle) : (middle, high);
        }

        return shape.Scaled(high);
    }
}
