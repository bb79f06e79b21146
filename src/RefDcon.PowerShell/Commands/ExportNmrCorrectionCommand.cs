namespace RefDcon.PowerShell;

/// <summary>Saves the corrections that deconvolutions measured, for use on other data.</summary>
/// <remarks>
/// <para>Writes all its input to one XML file, exactly, each correction with its reference and its warnings.</para>
/// </remarks>
/// <example>
/// <code>Import-NmrFid ./urine/10 | Invoke-ReferenceDeconvolution | Export-NmrCorrection ./shim.xml</code>
/// <para>Saves the correction measured on one experiment.</para>
/// </example>
[Cmdlet(VerbsData.Export, "NmrCorrection", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportNmrCorrectionCommand : SaveCmdlet
{
    /// <summary>Corrections, or the deconvolved spectra or reports whose corrections are wanted.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <inheritdoc/>
    protected override void ProcessRecord() => Gather(InputObject, value => value as NmrCorrection, "correction");
}
