using System.Reflection;

namespace RefDcon.Processing;

/// <summary>A radix-4 pass of <see cref="PowerOfTwoFft"/>; see <see cref="Butterflies.Radix4"/>.</summary>
internal unsafe delegate void Radix4Pass(double* x, double* factors, int quarter, int count, int blocks);

/// <summary>Finds the vectorised pass, which lives in an assembly of its own because .NET Framework cannot load it.</summary>
internal static class VectorPass
{
    private const int OldestRuntime = 8;

    /// <summary>The pass in the given folder; null if it is not there, or if the runtime or the processor cannot run it.</summary>
    public static Radix4Pass? Load(string? folder)
    {
        string path = Path.Combine(folder ?? "", "RefDcon.Vectors.dll");
        if (Environment.Version.Major < OldestRuntime || string.IsNullOrEmpty(folder) || !File.Exists(path))
        {
            return null;
        }

        try
        {
            Type kernel = Assembly.LoadFrom(path).GetType("RefDcon.Vectors.AvxButterflies", throwOnError: true);
            return kernel.GetMethod("IsSupported").Invoke(null, null) is true ? (Radix4Pass)kernel.GetMethod("Radix4").CreateDelegate(typeof(Radix4Pass)) : null;
        }
        catch (Exception error) when (error is IOException or BadImageFormatException)
        {
            // The plain pass gives the same results.
            return null;
        }
    }
}
