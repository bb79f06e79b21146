namespace RefDcon.Deconvolution;

/// <summary>The shifts and satellites of the reference compounds.</summary>
internal static class Compounds
{
    // The silyl figures are those of OpenVnmrJ's tables. TSP has two other methyl carbons on its silicon, TMS three.
    private static readonly Satellite Silicon29 = new(4.67, 6.62, -0.13);
    private static readonly Satellite SilylCarbon13 = new(1.11, 118.2, -1.55);
    private static readonly Satellite[] Tsp = [Silicon29, SilylCarbon13, new(2.22, 2.11, -0.2)];
    private static readonly Satellite[] Tms = [Silicon29, SilylCarbon13, new(3.33, 2.11, -0.2)];
    private static readonly Satellite[] Chloroform = [new(1.11, 209.3, -2.45)];

    public static IReadOnlyList<Satellite> SatellitesOf(ReferenceCompound compound) => compound switch
    {
        ReferenceCompound.TSP => Tsp,
        ReferenceCompound.DSS or ReferenceCompound.TMS => Tms,
        ReferenceCompound.Chloroform => Chloroform,
        _ => [],
    };

    /// <summary>Where the line is expected. A plain singlet is looked for at 0 ppm.</summary>
    public static double ShiftPpmOf(ReferenceCompound compound) => compound == ReferenceCompound.Chloroform ? 7.26 : 0;
}
