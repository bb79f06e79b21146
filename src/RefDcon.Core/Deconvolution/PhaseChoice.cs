using RefDcon.Processing;

namespace RefDcon.Deconvolution;

/// <summary>The phase that a spectrum needs before deconvolution, and where it came from.</summary>
/// <param name="Phase">Null when the spectrum is taken as it is.</param>
/// <param name="IsAutomatic">An automatic phase is a first guess, which the deconvolution refines.</param>
internal sealed record PhaseChoice(Phase? Phase, bool IsAutomatic)
{
    // A phase error of 5 degrees digs this far below the baseline beside a Lorentzian line.
    private const double SuspectDip = 0.002;

    // An error below the first is measured on the reference's wings. Up to the second, the given phase may well be the better one.
    private const double NotableDegrees = 4, GrossDegrees = 10;

    /// <summary>False for an automatic phase so near to the given one that the reference's wings must decide between them.</summary>
    public bool IsCompelling { get; init; } = true;

    /// <summary>The stored phase if there is one; else an automatic one for a FID, and none for a spectrum.</summary>
    public static PhaseChoice For(NmrSpectrum spectrum, bool fromFid) =>
        spectrum.Info.Stored?.Phase is null && fromFid ? new(AutoPhase.Find(spectrum), true) : new(spectrum.Info.Stored?.Phase, false);

    /// <summary>An automatic phase, if this one leaves the line in <paramref name="range"/> plainly out of phase; else null.</summary>
    public PhaseChoice? Mended(NmrSpectrum spectrum, PpmRange range)
    {
        Phase given = Phase ?? default;
        double dip = IsAutomatic ? 0 : Dip(spectrum, given, range);
        if (dip < SuspectDip)
        {
            return null;
        }

        // A drifting, modulated or cut-off line dips too, so the whole spectrum must agree, and its phase must do away with the dip.
        spectrum = Hilbert.Complete(spectrum);
        Phase found = AutoPhase.Find(spectrum);
        double place = spectrum.IndexOf((range.LeftPpm + range.RightPpm) / 2) / spectrum.PointCount;
        double error = Math.Abs(Math.IEEERemainder(found.ZeroDegrees - given.ZeroDegrees + (found.FirstDegrees - given.FirstDegrees) * place, 360));
        return error > NotableDegrees && Dip(spectrum, found, range) < dip / 2 ? new(found, true) { IsCompelling = error > GrossDegrees } : null;
    }

    public Observation Observe(NmrSpectrum spectrum) => new(ApplyTo(spectrum), IsAutomatic);

    public NmrSpectrum ApplyTo(NmrSpectrum spectrum) =>
        Phase is { } phase ? PhaseCorrection.Apply(spectrum, phase, IsAutomatic ? "Automatic phase correction" : "Stored phase correction") : spectrum;

    // How far the stretch falls below its baseline, over how far it rises above.
    private static double Dip(NmrSpectrum spectrum, Phase phase, PpmRange range)
    {
        int first = (int)spectrum.IndexOf(range.LeftPpm).Clamp(0, spectrum.PointCount), end = (int)spectrum.IndexOf(range.RightPpm).Clamp(0, spectrum.PointCount);
        if (end - first < 5)
        {
            return 0;
        }

        double radians = (phase.ZeroDegrees + phase.FirstDegrees * (first + end) / 2 / spectrum.PointCount) * Math.PI / 180;
        Complex turn = Complex.FromPolarCoordinates(1, -radians);
        double[] real = Smoothing.Tabulate(end - first, j => (spectrum.Points[first + j] * turn).Real);
        double level = Math.Min(Math.Max(real[0], real[real.Length - 1]), Smoothing.Median(real, 0, real.Length));
        return (level - real.Min()) / (real.Max() - level + 1e-300);
    }
}
