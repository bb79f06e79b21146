namespace RefDcon;

/// <summary>Marks for the methods in which a batch spends its time.</summary>
internal static class Hot
{
    /// <summary>AggressiveOptimization, which netstandard2.0 does not name: a batch is over before the JIT would optimise by itself.</summary>
    public const MethodImplOptions Loop = (MethodImplOptions)512;
}
