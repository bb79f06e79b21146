using RefDcon.Processing;
using RefDcon.Tests.Simulation;

namespace RefDcon.Tests.Processing;

public class CalibrationTests
{
    [Theory]
    [InlineData(0.21347, 0)]
    [InlineData(7.30011, 7.26)]
    public void TheLineLandsOnItsShiftToAFractionOfAPoint(double foundPpm, double truePpm)
    {
        NmrSpectrum spectrum = Sample.Of(foundPpm, 3).Spectrum(), calibrated = Calibration.Calibrate(spectrum, truePpm);

        Assert.Equal(truePpm - foundPpm, calibrated.Ppm[0] - spectrum.Ppm[0], 0.02 * spectrum.HzPerPoint / Sample.Mhz);
        Assert.Equal(spectrum.Points, calibrated.Points);
    }

    [Theory]
    [InlineData(3, 0)]
    [InlineData(0.35, 0)]
    [InlineData(0, 180)]
    public void NoiseAWingOrAnInvertedLineIsNotTakenForTheReference(double linePpm, double phaseDegrees)
    {
        NmrSpectrum spectrum = (Sample.Of(linePpm) with { Noise = 0.002, PhaseDegrees = phaseDegrees }).Spectrum();

        Assert.Equal("NoLine", Assert.Throws<NmrDataException>(() => Calibration.Calibrate(spectrum)).ErrorId);
    }
}
