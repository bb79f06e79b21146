namespace RefDcon.Tests;

/// <summary>Real data, found through REFDCON_CORPUS. A test that asks for it is skipped where it is absent.</summary>
internal static class Corpus
{
    public static string PathOf(string relativePath)
    {
        string? root = Environment.GetEnvironmentVariable("REFDCON_CORPUS");
        Skip.If(string.IsNullOrEmpty(root), "REFDCON_CORPUS is not set.");
        return Path.GetFullPath(Path.Combine(root, relativePath));
    }
}
