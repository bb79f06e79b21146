using RefDcon.Analysis;

namespace RefDcon.PowerShell;

/// <summary>Lists a spectrum's peaks.</summary>
/// <remarks>
/// <para>A peak is a maximum that stands clear of the noise, both above zero and above the valleys beside it. Shoulders are not peaks.
/// Positions, heights and widths are interpolated between points. The spectrum must be phased.</para>
/// </remarks>
/// <example>
/// <code>Import-NmrFid ./urine/10 | ConvertTo-NmrSpectrum | Invoke-NmrPhaseCorrection | Find-NmrPeak -MinHeightPercent 5</code>
/// <para>Lists the peaks that reach 5 % of the tallest.</para>
/// </example>
[Cmdlet(VerbsCommon.Find, "NmrPeak")]
[OutputType(typeof(NmrPeak))]
public sealed class FindNmrPeakCommand : SignalCmdlet
{
    /// <summary>Where to look: regions of two shifts each, in ppm. The default is everywhere.</summary>
    [Parameter(Position = 0)]
    [PpmRanges]
    public PpmRange[] Region { get; set; } = [];

    /// <summary>The least height, as a ratio to twice the noise's standard deviation. The default is 3.</summary>
    [Parameter]
    [InvariantNumber]
    public double MinSignalToNoise { get; set; } = PeakPicking.DefaultSignalToNoise;

    /// <summary>The least height, in per cent of the tallest peak found.</summary>
    [Parameter]
    [InvariantNumber]
    public double MinHeightPercent { get; set; }

    /// <summary>Lists inverted peaks too, as DEPT and APT spectra have.</summary>
    [Parameter]
    public SwitchParameter IncludeNegative { get; set; }

    private protected override void Process(NmrSignal signal) =>
        WriteObject(PeakPicking.Find(AsMeasurable(signal), Region, MinSignalToNoise, MinHeightPercent, IncludeNegative), enumerateCollection: true);
}
