using RefDcon.Formats;
using RefDcon.PowerShell.Plots;

namespace RefDcon.PowerShell;

/// <summary>Draws spectra or FIDs as an SVG picture, or as one self-contained HTML page.</summary>
/// <remarks>
/// <para>Everything that is piped to it goes into one file. A deconvolved spectrum is drawn before and after, with its reference line,
/// its figures and its warnings. Points are thinned for display, but every peak keeps its height.</para>
/// <para>The HTML page is the viewer of Show-NmrSpectrum with the data inside it, and needs neither PowerShell nor a network. For a batch of
/// deconvolved spectra it is a quality report: a sortable table of widths, noise cost and warnings, with each reference line before and after.</para>
/// </remarks>
/// <example>
/// <code>Import-NmrFid ./urine/10 | Invoke-ReferenceDeconvolution | Export-NmrPlot urine.svg -Region (3.2, 2.9), (1.5, 1.2)</code>
/// <para>Draws two regions and the reference line, before and after.</para>
/// </example>
/// <example>
/// <code>Import-NmrFid ./study -Recurse | Invoke-ReferenceDeconvolution | Export-NmrPlot report.html</code>
/// <para>Writes the quality report of a study.</para>
/// </example>
[Cmdlet(VerbsData.Export, "NmrPlot", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportNmrPlotCommand : WritingCmdlet
{
    private IPlotFile file = null!;
    private string fullPath = "";

    /// <summary>The data, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public NmrSignal[] InputObject { get; set; } = [];

    /// <summary>The file, exactly as written. It must end in .svg or .html.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath")]
    [FilePath]
    public string Path { get; set; } = "";

    /// <summary>
    /// What to draw: two shifts in ppm, in any order, or up to six such pairs. A picture gives each pair a panel with its own
    /// vertical scale; a page holds the stretch that covers them all. The default is the whole spectrum.
    /// </summary>
    [Parameter]
    [PpmRanges]
    [ValidateCount(1, 6)]
    public PpmRange[] Region { get; set; } = [];

    /// <summary>The heading. The default is the data's name; an empty one leaves a picture without its caption.</summary>
    [Parameter]
    public string? Title { get; set; }

    /// <summary>A picture's width, in pixels.</summary>
    [Parameter]
    [InvariantNumber]
    [ValidateRange(320, 4000)]
    public int Width { get; set; } = 900;

    /// <summary>A picture's height, in pixels. The default grows with the number of data sets.</summary>
    [Parameter]
    [InvariantNumber]
    [ValidateRange(200, 4000)]
    public int? Height { get; set; }

    /// <summary>Draws a deconvolved spectrum like any other, without its original, reference line, figures and warnings.</summary>
    [Parameter]
    public SwitchParameter ResultOnly { get; set; }

    /// <inheritdoc/>
    protected override void BeginProcessing() => file = FromParameters<IPlotFile>(() =>
    {
        fullPath = FullPath(Path);
        IPlotFile chosen = HasExtension(".svg") ? new SvgFigure(Region, Title, Width, Height)
            : HasExtension(".html") || HasExtension(".htm") ? new Gallery(Title, null, Gallery.MaxPointsInFile)
            : throw Require.Invalid($"'{Path}' must end in .svg for a picture or in .html for a page.");

        // A target that cannot be written is refused before the batch is computed.
        Overwrite.CheckFile(fullPath, Force);
        return chosen;
    });

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (NmrSignal signal in InputObject)
        {
            Attempt(signal, () => file.Add(PlotItem.Of(signal, ResultOnly).Within(Region)));
        }
    }

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        if (file.Count == 0)
        {
            WriteWarning($"There is nothing to draw, so '{fullPath}' was not written.");
            return;
        }

        Attempt(fullPath, () => WriteFile(fullPath, Invariant($"Draw {file.Count} data set(s)"), file.Write));
    }

    private bool HasExtension(string extension) => fullPath.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}
