namespace RefDcon.Analysis;

/// <summary>Where a deconvolution's reference lies on the result's axis, which the correction and any later calibration have moved.</summary>
/// <param name="CorrectedPpm">How far the correction moved the lines.</param>
/// <param name="CalibratedPpm">How far they were moved afterwards.</param>
/// <param name="PositionPpm">Where the reference line is now.</param>
internal readonly record struct ReferencePlace(double CorrectedPpm, double CalibratedPpm, double PositionPpm)
{
    public static ReferencePlace Of(NmrSpectrum spectrum, DeconvolutionReport report)
    {
        double position = report.Reference.PositionPpm!.Value, correctedPpm = report.Correction.ShiftHz / spectrum.FrequencyMHz;
        double stepPpm = spectrum.HzPerPoint / spectrum.FrequencyMHz;
        double HeightAt(double ppm) =>
            Math.Round((spectrum.PpmAt(0) - ppm) / stepPpm) is var index && index >= 0 && index < spectrum.PointCount ? spectrum.Points[(int)index].Magnitude : 0;

        // The correction moves either the points or the axis. Whatever else has happened to the axis is a later calibration.
        double axisPpm = spectrum.CarrierPpm - report.Original.CarrierPpm;
        double calibratedPpm = axisPpm == 0 || Math.Abs(axisPpm - correctedPpm) < stepPpm ? 0
            : new[] { axisPpm, axisPpm - correctedPpm }.OrderByDescending(ppm => HeightAt(position + ppm)).First();
        return new ReferencePlace(correctedPpm, calibratedPpm, position + calibratedPpm);
    }
}
