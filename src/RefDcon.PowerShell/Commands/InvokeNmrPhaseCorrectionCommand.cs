using RefDcon.Processing;

namespace RefDcon.PowerShell;

/// <summary>Corrects a spectrum's phase.</summary>
/// <remarks>
/// <para>The angles have the sense of TopSpin's PHC0 and PHC1, and History records them so. A real-only spectrum first gets its
/// imaginary part from a Hilbert transform.</para>
/// </remarks>
/// <example>
/// <code>New-NmrFid 1.92, 8.46 -Phase 40 | ConvertTo-NmrSpectrum | Invoke-NmrPhaseCorrection -Phase0 40</code>
/// <para>Undoes a receiver phase of 40 degrees.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "NmrPhaseCorrection")]
[OutputType(typeof(NmrSpectrum))]
public sealed class InvokeNmrPhaseCorrectionCommand : StepCmdlet
{
    /// <summary>The correction at the pivot, in degrees.</summary>
    [Parameter(Position = 0)]
    [InvariantNumber]
    public double Phase0 { get; set; }

    /// <summary>How much the correction grows from the left edge of the spectrum to the right, in degrees.</summary>
    [Parameter(Position = 1)]
    [InvariantNumber]
    public double Phase1 { get; set; }

    /// <summary>The shift that the first-order term leaves alone, in ppm. The default is the left edge.</summary>
    [Parameter]
    [InvariantNumber]
    public double? Pivot { get; set; }

    private protected override NmrSignal Transform(NmrSignal signal) => PhaseCorrection.Apply(AsSpectrum(signal), Phase0, Phase1, Pivot);
}
