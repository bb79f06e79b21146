namespace RefDcon.Deconvolution;

/// <summary>What the vendor's parameters say of the solvent.</summary>
internal static class Solvent
{
    private static readonly string[] Chloroform = ["CDCL3", "CHLOROFORM"];
    private static readonly string[] OtherOrganic = ["DMSO", "MEOD", "CD3OD", "METHANOL", "ACETON", "C6D6", "BENZENE", "CD3CN", "CD2CL2", "THF", "TOL", "PYR"];

    public static bool IsChloroform(NmrSignal signal) => Chloroform.Any(NameOf(signal).Contains);

    public static bool MayBeChloroform(NmrSignal signal) => IsChloroform(signal) || NameOf(signal).Length == 0;

    public static bool IsOrganic(NmrSignal signal) => IsChloroform(signal) || OtherOrganic.Any(NameOf(signal).Contains);

    private static string NameOf(NmrSignal signal) =>
        signal.Parameters.FirstOrDefault(pair => pair.Key.Equals("SOLVENT", StringComparison.OrdinalIgnoreCase)).Value?.ToUpperInvariant() ?? "";
}
