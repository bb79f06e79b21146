using System.Collections.ObjectModel;

namespace RefDcon;

/// <summary>Everything that travels with the points of a FID or spectrum.</summary>
internal sealed record SignalInfo
{
    private static readonly ReadOnlyDictionary<string, string> NoParameters = new(new Dictionary<string, string>());

    public required string Name { get; init; }

    /// <summary>The full path that the data was read from; empty for simulated data.</summary>
    public string Source { get; init; } = "";

    /// <summary>Counted from 1; null unless the experiment is arrayed.</summary>
    public int? Row { get; init; }

    public int RowCount { get; init; } = 1;

    /// <summary>Mass number first, as in 1H or 13C; empty when the file does not say.</summary>
    public string Nucleus { get; init; } = "";

    public required double FrequencyMHz { get; init; }

    public required double SweepWidthHz { get; init; }

    public required double CarrierPpm { get; init; }

    /// <summary>The vendor's parameters as text, under the vendor's names (Bruker's without the $).</summary>
    public IReadOnlyDictionary<string, string> Parameters { get; init; } = NoParameters;

    public IReadOnlyList<string> History { get; init; } = [];

    /// <summary>What the vendor's software would do to the FID; null when nothing is stored or it has been done.</summary>
    public StoredProcessing? Stored { get; init; }

    /// <summary>The same description with one more line of history.</summary>
    public SignalInfo After(string step) => this with { History = [.. History, step] };
}
