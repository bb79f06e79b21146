using RefDcon.Processing;

namespace RefDcon.Deconvolution;

/// <summary>Turns a FID or a spectrum into what deconvolution starts from: a phased spectrum, zero-filled to twice its FID.</summary>
internal static class Preparation
{
    // A phase error of 16 degrees digs this far below the baseline beside a Lorentzian line.
    private const double SuspectDip = 0.02;

    // A smaller error is measured on the reference's wings, and the given phase may well be the better one.
    private const double GrossErrorDegrees = 10;

    public static NmrSpectrum Prepare(NmrSignal data, PpmRange near, bool fromFid)
    {
        NmrSpectrum spectrum = Transformed(data);
        return Phased(spectrum, PhaseFor(spectrum, fromFid, near));
    }

    /// <summary>The spectrum with no phase applied.</summary>
    public static NmrSpectrum Transformed(NmrSignal data, bool allowEmpty = false)
    {
        if (!allowEmpty && Array.TrueForAll(data.Points, point => point == Complex.Zero))
        {
            throw new NmrDataException("NoSignal", $"Every point of '{data.Name}' is zero. The acquisition did not run, or its data was not written.");
        }

        return data is NmrSpectrum spectrum ? ZeroFilled(spectrum) : FourierTransform.ToSpectrum((NmrFid)data);
    }

    /// <summary>The phase that the spectrum still needs; null for none.</summary>
    public static (Phase Phase, string Step)? PhaseFor(NmrSpectrum spectrum, bool fromFid, PpmRange? near)
    {
        Phase? stored = spectrum.Info.Stored?.Phase;
        if (stored is null && fromFid)
        {
            return (FirstPointPhase(spectrum), "Automatic phase correction");
        }

        (Phase, string)? given = stored is { } phase ? (phase, "Stored phase correction") : null;
        if (near is not { } range || !Dips(spectrum, stored ?? default, range))
        {
            return given;
        }

        // A drifting or modulated line dips too, so only the whole spectrum can say that the phase is wrong.
        Phase found = FirstPointPhase(Hilbert.Complete(spectrum));
        double place = spectrum.IndexOf((range.LeftPpm + range.RightPpm) / 2) / spectrum.PointCount;
        double error = found.ZeroDegrees - (stored?.ZeroDegrees ?? 0) + (found.FirstDegrees - (stored?.FirstDegrees ?? 0)) * place;
        return Math.Abs(Math.IEEERemainder(error, 360)) > GrossErrorDegrees ? (found, "Automatic phase correction") : given;
    }

    public static NmrSpectrum Phased(NmrSpectrum spectrum, (Phase Phase, string Step)? correction) =>
        correction is var (phase, step) ? PhaseCorrection.Apply(spectrum, phase, step) : spectrum;

    private static Phase FirstPointPhase(NmrSpectrum spectrum) => new(spectrum.Points.Aggregate(Complex.Add).Phase * 180 / Math.PI, 0);

    // Without zero filling, half of what was measured lies in the imaginary part alone.
    private static NmrSpectrum ZeroFilled(NmrSpectrum spectrum)
    {
        double? acquired = spectrum.AcquisitionSeconds * spectrum.SweepWidthHz;
        bool needed = spectrum.IsComplex && spectrum.PointCount <= Require.MaxPoints / 2
            && (acquired is null ? OutlastsHalf(spectrum) : acquired > 0.505 * spectrum.PointCount);
        if (!needed)
        {
            return spectrum;
        }

        NmrSpectrum filled = FourierTransform.ToSpectrum(InverseTransform.ToFid(spectrum), 2 * spectrum.PointCount);
        return new NmrSpectrum(spectrum.Info, filled.Points, acquisitionSeconds: filled.AcquisitionSeconds);
    }

    // Zero filling leaves the second half of the signal empty, and a stale imaginary part leaves a mirror image there, which grows.
    private static bool OutlastsHalf(NmrSpectrum spectrum)
    {
        var signal = (Complex[])spectrum.Points.Clone();
        FourierTransform.FrequencyToTime(signal);
        double PowerFrom(double fraction) => signal.Skip((int)(fraction * signal.Length)).Take(signal.Length / 6).Sum(point => point.Power());
        double after = PowerFrom(0.52);
        return after > 0.01 * PowerFrom(0.32) && PowerFrom(0.75) < 2 * after;
    }

    private static bool Dips(NmrSpectrum spectrum, Phase phase, PpmRange range)
    {
        int first = (int)spectrum.IndexOf(range.LeftPpm).Clamp(0, spectrum.PointCount), end = (int)spectrum.IndexOf(range.RightPpm).Clamp(0, spectrum.PointCount);
        if (end - first < 5)
        {
            return false;
        }

        double radians = (phase.ZeroDegrees + phase.FirstDegrees * (first + end) / 2 / spectrum.PointCount) * Math.PI / 180;
        Complex turn = Complex.FromPolarCoordinates(1, -radians);
        double[] real = Smoothing.Tabulate(end - first, j => (spectrum.Points[first + j] * turn).Real);
        double level = Math.Min(Math.Max(real[0], real[real.Length - 1]), Smoothing.Median(real, 0, real.Length));
        return level - real.Min() > SuspectDip * (real.Max() - level);
    }
}
