using System.Collections.ObjectModel;

namespace RefDcon;

/// <summary>Lists as they are handed to users.</summary>
internal static class Lists
{
    /// <summary>A read-only copy that PowerShell can index, which it cannot do with the type behind a collection expression.</summary>
    public static ReadOnlyCollection<T> Indexable<T>(this IEnumerable<T> items) => new(items.ToArray());
}
