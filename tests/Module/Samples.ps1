# Simulated data for tests and benchmarks. Dot-source it after importing the module.

# A badly shimmed urine sample at 600 MHz: TSP at 0 ppm and lines from 1 to 8 ppm, all 1 Hz wide by nature.
function New-SampleFid([string] $Name = 'sample', [int] $Seed = 1, [int] $PointCount = 16384) {
    $lines = @{ Ppm = 1.33; Intensity = 1.5; J = 6.9 }, 1.92, @{ Ppm = 3.05; Intensity = 2 }, @{ Ppm = 4.06; Intensity = 1.3 },
        @{ Ppm = 7.55; Intensity = 0.6; J = 7.6, 7.6 }, @{ Ppm = 7.84; Intensity = 0.6; J = 7.6 }
    New-NmrFid $lines -Compound TSP -Width 1 -Shim 0.5, 2 -Noise 0.0005 -Seed $Seed -PointCount $PointCount -Name $Name
}

# Writes one such sample as a Bruker experiment at each path.
function New-SampleDataSet([string[]] $Path, [int] $PointCount = 16384) {
    $seed = 0
    foreach ($experiment in $Path) {
        $experiment = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($experiment)
        $null = [IO.Directory]::CreateDirectory((Split-Path $experiment))
        New-SampleFid -Seed (++$seed) -PointCount $PointCount | Export-NmrFid -Path $experiment -Format Bruker
    }
}
