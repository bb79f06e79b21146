using RefDcon.Analysis;

namespace RefDcon.PowerShell;

/// <summary>Integrates regions of a spectrum.</summary>
/// <remarks>
/// <para>Gives each region's area in height times Hz, which zero filling does not change, and its size relative to a reference region
/// if one is given. Edges fall exactly where they are asked for, also between points. Phase and baseline must be right.</para>
/// </remarks>
/// <example>
/// <code>New-NmrFid @{ Ppm = 1.92; Intensity = 3 }, 8.46 | ConvertTo-NmrSpectrum | Measure-NmrIntegral (1.8, 2.04), (8.34, 8.58) -RelativeTo 1.8, 2.04 -ReferenceValue 3</code>
/// <para>Counts protons against a methyl group.</para>
/// </example>
[Cmdlet(VerbsDiagnostic.Measure, "NmrIntegral")]
[OutputType(typeof(NmrIntegral))]
public sealed class MeasureNmrIntegralCommand : SignalCmdlet
{
    /// <summary>The regions, each two shifts in ppm.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [PpmRanges]
    public PpmRange[] Region { get; set; } = [];

    /// <summary>Two shifts, in ppm: the region that sets the scale of the Relative property.</summary>
    [Parameter]
    [PpmRanges]
    [ValidateCount(1, 1)]
    public PpmRange[] RelativeTo { get; set; } = [];

    /// <summary>What the reference region counts as, such as its number of protons. The default is 1. Without -RelativeTo, the first region is the reference.</summary>
    [Parameter]
    [InvariantNumber]
    public double? ReferenceValue { get; set; }

    private protected override void Process(NmrSignal signal)
    {
        PpmRange? reference = RelativeTo is [var region] ? region : ReferenceValue is null ? null : Region[0];
        WriteObject(Integration.Measure(AsMeasurable(signal), Region, reference, ReferenceValue ?? 1), enumerateCollection: true);
    }
}
