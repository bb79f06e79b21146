using RefDcon.Deconvolution;

namespace RefDcon.PowerShell;

/// <summary>Measures the distortion of one known singlet and removes it from every line.</summary>
/// <remarks>
/// <para>Given a FID, it removes the digital filter, zero-fills, and applies the stored phase or else an automatic one. Given a spectrum, real-only or complex,
/// it starts from that. Integrals, broad signals and the baseline stay as they are.</para>
/// <para>The result's Deconvolution property reports the reference used, the width before and after, the noise gain and any warnings, and holds the correction for use on other data.</para>
/// <para>The rows of an arrayed experiment are corrected together: each on its own reference line, to one target and with one phase, so that signs and relative intensities are kept.</para>
/// </remarks>
/// <example>
/// <code>Import-NmrFid ./urine/10 | Invoke-ReferenceDeconvolution | Export-NmrSpectrum clean.csv</code>
/// <para>Finds the reference line and makes it, and every other line, Lorentzian.</para>
/// </example>
/// <example>
/// <code>(Import-NmrFid ./urine/10 | Invoke-ReferenceDeconvolution -MaxNoiseGain 2).Deconvolution</code>
/// <para>Sharpens the lines as far as twice the noise allows, and shows the report.</para>
/// </example>
/// <example>
/// <code>$first = Import-NmrFid ./study/a/10 | Invoke-ReferenceDeconvolution
/// Import-NmrFid ./study/b/10 | Invoke-ReferenceDeconvolution -Correction $first.Deconvolution.Correction</code>
/// <para>Applies one spectrum's correction to another that was acquired under the same shim.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "ReferenceDeconvolution")]
[OutputType(typeof(NmrSpectrum))]
public sealed class InvokeReferenceDeconvolutionCommand : ReferenceCmdlet
{
    private readonly List<(NmrSignal Signal, LorentzianReference? Reference)> rows = [];

    /// <summary>The result's size, in points. The default is a spectrum's own size, or for a FID twice the next power of two at or above the points acquired.</summary>
    [Parameter]
    [InvariantNumber(Points = true)]
    public int? Size { get; set; }

    /// <summary>The factor by which the noise may grow. The narrowest target within it takes the place of the reference's width.</summary>
    [Parameter]
    [InvariantNumber]
    public double? MaxNoiseGain { get; set; }

    /// <summary>A correction from another result or from Import-NmrCorrection, to apply in place of one measured here. The acquisition settings must match.</summary>
    [Parameter]
    [ValidateNotNull]
    public NmrCorrection? Correction { get; set; }

    /// <summary>Scales each result so that the reference compound's FID starts at 1, which removes differences of gain between rows or samples.</summary>
    [Parameter]
    public SwitchParameter ScaleToReference { get; set; }

    /// <inheritdoc/>
    protected override void BeginProcessing() => FromParameters(() =>
        Correction is not null && (Reference is not null || MaxNoiseGain is not null || ScaleToReference)
            ? throw Require.Invalid("A -Correction is applied as it is. Leave out -Reference, -MaxNoiseGain and -ScaleToReference.")
            : new DeconvolutionOptions(Size, MaxNoiseGain, ScaleToReference));

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        CorrectRows();
        base.EndProcessing();
    }

    private protected override void Process(NmrSignal signal, LorentzianReference? reference)
    {
        if (rows is [.., var (last, _)] && (signal.Row is null || signal.Source != last.Source || signal.Row <= last.Row))
        {
            CorrectRows();
        }

        if (signal.Row is null)
        {
            Schedule(
                signal,
                () => Correction is null
                    ? ReferenceDeconvolution.Apply(signal, reference, Size, MaxNoiseGain, ScaleToReference)
                    : ReferenceDeconvolution.ApplyCorrection(signal, Correction, Size),
                Write);
            return;
        }

        FinishScheduled();
        rows.Add((signal, reference));
        if (signal.Row == signal.Info.RowCount)
        {
            CorrectRows();
        }
    }

    private void CorrectRows()
    {
        if (rows.Count == 0)
        {
            return;
        }

        // Rows that each carry their own reference still get one target, that of the strongest.
        LorentzianReference? reference = rows.Select(row => row.Reference).OrderByDescending(each => each?.Intensity).First();
        NmrSignal[] signals = [.. rows.Select(row => row.Signal)];
        rows.Clear();
        Attempt(signals[0], () =>
        {
            foreach (NmrSpectrum result in Correction is null
                ? ReferenceDeconvolution.ApplyToRows(signals, reference, Size, MaxNoiseGain, ScaleToReference, StopToken)
                : ReferenceDeconvolution.ApplyCorrection(signals, Correction, Size))
            {
                Write(result);
            }
        });
    }

    private void Write(NmrSpectrum result)
    {
        WriteWarnings(result, result.Deconvolution!.Warnings);
        WriteObject(result);
    }
}
