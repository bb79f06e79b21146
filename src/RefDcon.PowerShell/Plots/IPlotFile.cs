namespace RefDcon.PowerShell.Plots;

/// <summary>A picture or page that takes data as it arrives, keeps only what it will show, and is written at the end.</summary>
internal interface IPlotFile
{
    int Count { get; }

    void Add(PlotItem item);

    void Write(Stream target);
}
