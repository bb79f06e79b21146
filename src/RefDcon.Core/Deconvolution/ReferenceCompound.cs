namespace RefDcon;

/// <summary>The compounds whose satellites are known.</summary>
public enum ReferenceCompound
{
    /// <summary>Any singlet, taken to have no satellites but those given.</summary>
    Singlet,

    /// <summary>Trimethylsilylpropanoate.</summary>
    TSP,

    /// <summary>4,4-Dimethyl-4-silapentane-1-sulfonate.</summary>
    DSS,

    /// <summary>Tetramethylsilane.</summary>
    TMS,

    /// <summary>CHCl3.</summary>
    Chloroform,
}
