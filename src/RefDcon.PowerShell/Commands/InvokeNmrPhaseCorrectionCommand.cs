using RefDcon.Processing;

namespace RefDcon.PowerShell;

/// <summary>Corrects a spectrum's phase.</summary>
/// <remarks>
/// <para>The angles have the sense of TopSpin's PHC0 and PHC1, and History records them so. A real-only spectrum first gets its
/// imaginary part from a Hilbert transform.</para>
/// <para>Automatic phasing goes by the lines' wings as well as their tops, so a bad shim does not mislead it. It accepts peaks of both
/// signs and turns most of them upright. It applies a first-order term only when the data shows one.</para>
/// </remarks>
/// <example>
/// <code>Import-NmrFid ./urine/10 | ConvertTo-NmrSpectrum | Invoke-NmrPhaseCorrection -Auto</code>
/// <para>Phases a spectrum automatically.</para>
/// </example>
/// <example>
/// <code>New-NmrFid 1.92, 8.46 -Phase 40 | ConvertTo-NmrSpectrum | Invoke-NmrPhaseCorrection -Phase0 40</code>
/// <para>Undoes a receiver phase of 40 degrees.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "NmrPhaseCorrection", DefaultParameterSetName = nameof(Auto))]
[OutputType(typeof(NmrSpectrum))]
public sealed class InvokeNmrPhaseCorrectionCommand : StepCmdlet
{
    private const string ManualSet = "Manual";

    /// <summary>The correction at the pivot, in degrees.</summary>
    [Parameter(ParameterSetName = ManualSet, Position = 0)]
    [InvariantNumber]
    public double? Phase0 { get; set; }

    /// <summary>How much the correction grows from the left edge of the spectrum to the right, in degrees.</summary>
    [Parameter(ParameterSetName = ManualSet, Position = 1)]
    [InvariantNumber]
    public double? Phase1 { get; set; }

    /// <summary>The shift that the first-order term leaves alone, in ppm. The default is the left edge.</summary>
    [Parameter(ParameterSetName = ManualSet)]
    [InvariantNumber]
    public double? Pivot { get; set; }

    /// <summary>Finds the phase from the data. This is also what happens when no angle is given.</summary>
    [Parameter(ParameterSetName = nameof(Auto))]
    public SwitchParameter Auto { get; set; }

    private protected override NmrSignal Transform(NmrSignal signal) => (Phase0 ?? Phase1 ?? Pivot) is null
        ? PhaseCorrection.Auto(AsSpectrum(signal))
        : PhaseCorrection.Apply(AsSpectrum(signal), Phase0 ?? 0, Phase1 ?? 0, Pivot);
}
