# An invented terpene in CDCl3, as arguments for New-NmrFid.
@{
    Compound = 'Chloroform'
    Width    = 0.5
    Line     = @(
        @{ Ppm = 0.95; Intensity = 3; Width = 0.8; J = 6.9 }
        @{ Ppm = 1.16; Intensity = 3; Width = 0.7 }
        @{ Ppm = 1.19; Intensity = 3; Width = 0.7 }
        @{ Ppm = 1.74; Intensity = 1; Width = 1; J = 13, 7, 3 }
        @{ Ppm = 2.52; Intensity = 1; Width = 1; J = 6.9, 6.9, 6.9 }
        @{ Ppm = 5.31; Intensity = 1; Width = 0.9; J = 4.5 }
    )
}
