namespace RefDcon;

/// <summary>A stretch of the shift axis.</summary>
public readonly record struct PpmRange
{
    /// <summary>Makes the range between two different shifts, given in either order.</summary>
    public PpmRange(double onePpm, double otherPpm)
    {
        LeftPpm = Math.Max(Require.Finite(onePpm, "A region's edge"), Require.Finite(otherPpm, "A region's edge"));
        RightPpm = Math.Min(onePpm, otherPpm);
        if (LeftPpm == RightPpm)
        {
            throw Require.Invalid(Invariant($"A region needs two different shifts, but both are {onePpm} ppm."));
        }
    }

    /// <summary>The higher shift, in ppm.</summary>
    public double LeftPpm { get; }

    /// <summary>The lower shift, in ppm.</summary>
    public double RightPpm { get; }

    /// <summary>The two shifts, as in "0.07 to -0.07 ppm".</summary>
    public override string ToString() => Invariant($"{LeftPpm:0.#####} to {RightPpm:0.#####} ppm");

    internal bool Contains(double ppm) => ppm <= LeftPpm && ppm >= RightPpm;
}
