using System.Diagnostics;
using RefDcon.Formats;
using RefDcon.Formats.Bruker;

namespace RefDcon.PowerShell;

/// <summary>The base of the commands that read FIDs and spectra.</summary>
public abstract class ImportCmdlet : PathCmdlet
{
    private const int ProgressMilliseconds = 500;

    private readonly Domain domain;
    private readonly DataSetNames names = new();
    private readonly Dictionary<string, string> reachedBy = [];
    private readonly HashSet<string> places = [];

    private protected ImportCmdlet(Domain domain) => this.domain = domain;

    /// <summary>Searches all subfolders and zip archives for data sets.</summary>
    [Parameter]
    public SwitchParameter Recurse { get; set; }

    /// <summary>The spectrometer frequency, in MHz, for files that do not give it, such as CSV. It turns ppm into Hz for widths and couplings.</summary>
    [Parameter]
    [InvariantNumber]
    public double? FrequencyMHz { get; set; }

    private bool IsListing => MyInvocation.ExpectingInput || Array.Exists(Path, WildcardPattern.ContainsWildcardCharacters);

    /// <inheritdoc/>
    protected override void BeginProcessing() => FromParameters(() => Require.Positive(FrequencyMHz ?? 1, "-FrequencyMHz"));

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        base.ProcessRecord();
        FinishScheduled();
    }

    private protected override void Process(string path)
    {
        // The whole list comes first, so that results written into the same tree are not found and read in turn.
        IReadOnlyList<DataSet> found = IsListing && IsInsideReached(path)
            ? DataSetFinder.FindListed(path, domain, StopToken)
            : DataSetFinder.FindSome(path, domain, Recurse, StopToken);
        DataSet[] sets = [.. found.Where(set => IsNew(set, path)).Select(names.Distinguish)];
        var sinceProgress = Stopwatch.StartNew();
        ProgressRecord? progress = null;
        for (int i = 0; i < sets.Length; i++)
        {
            DataSet set = sets[i];
            if (sinceProgress.ElapsedMilliseconds > ProgressMilliseconds)
            {
                WriteProgress(progress = new ProgressRecord(0, "Reading " + path, Invariant($"{i + 1} of {sets.Length}: {set.Name}")) { PercentComplete = 100 * i / sets.Length });
                sinceProgress.Restart();
            }

            Schedule(set.Path, () => set.Read(FrequencyMHz, StopToken), rows => WriteObject(rows, enumerateCollection: true), moreFollow: true);
        }

        if (progress is not null)
        {
            progress.RecordType = ProgressRecordType.Completed;
            WriteProgress(progress);
        }
    }

    // A folder listing leads to one experiment through its fid, its acqus and its pdata. Paths that the user spells out are all read.
    private bool IsNew(DataSet set, string path)
    {
        places.Add(set.Path);
        string experiment = BrukerLayout.ExperimentOf(set.Place).FullName;
        string identity = set.Place.Name == "1" || (domain == Domain.Fid && places.Contains(experiment)) ? experiment : set.Path;
        if (!reachedBy.TryGetValue(identity, out string? first))
        {
            reachedBy.Add(identity, first = path);
        }

        return first == path || !IsListing;
    }

    private bool IsInsideReached(string path) =>
        System.IO.Path.GetDirectoryName(path) is { } folder && (places.Contains(folder) || IsInsideReached(folder));
}
