namespace RefDcon;

/// <summary>
/// A phase correction in TopSpin's sense: point k of N, counted from the high-ppm end, is multiplied by
/// exp(-i (Zero + First k / N)), after the group delay has been removed as a pure shift in time.
/// </summary>
internal readonly record struct Phase(double ZeroDegrees, double FirstDegrees);

/// <summary>The windows that vendors store with their data, with the values of Bruker's WDW.</summary>
internal enum StoredWindow
{
    None,
    Exponential,
    Gaussian,
    Sine,
    SquaredSine,
    Unsupported,
}

/// <summary>The processing parameters saved beside a FID, translated to this library's conventions.</summary>
internal sealed record StoredProcessing
{
    /// <summary>Null when the data was never phased.</summary>
    public Phase? Phase { get; init; }

    public int? Size { get; init; }

    /// <summary>How many complex points of the FID are used (Bruker's TDeff / 2); null for all.</summary>
    public int? UsedPoints { get; init; }

    public StoredWindow Window { get; init; }

    /// <summary>Bruker's LB.</summary>
    public double LineBroadeningHz { get; init; }

    /// <summary>Bruker's GB.</summary>
    public double GaussianFraction { get; init; }

    /// <summary>Bruker's SSB.</summary>
    public double SineShift { get; init; }

    /// <summary>Bruker's FCOR; null for this library's own weighting.</summary>
    public double? FirstPointFactor { get; init; }

    /// <summary>Whether a constant is taken off the FID first (Bruker's BC_mod).</summary>
    public bool RemovesOffset { get; init; }
}
