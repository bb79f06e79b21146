# Simulates a badly shimmed sample, writes it as a Bruker folder, and corrects it as one would real data.

[CmdletBinding()]
param([string] $Folder = "$PSScriptRoot/../../.build/demo")

$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../../RefDcon.psd1"

if (Test-Path -LiteralPath $Folder) { Remove-Item -LiteralPath $Folder -Recurse -Force }
$Folder = [IO.Directory]::CreateDirectory("$Folder/urine").Parent.FullName

# Every line is 1 Hz wide by nature. The z and z2 shims are off, and the sample spins badly.
$singlets = @{ Name = 'acetate'; Ppm = 1.92 }, @{ Name = 'creatinine'; Ppm = 3.05; Intensity = 2 }, @{ Name = 'formate'; Ppm = 8.46; Intensity = 0.4 }
$multiplets = @{ Name = 'lactate'; Ppm = 1.33; Intensity = 1.5; J = 6.9 }, @{ Name = 'lactate'; Ppm = 4.11; Intensity = 0.5; J = 6.9, 6.9, 6.9 }
New-NmrFid ($singlets + $multiplets) -Compound TSP -Width 1 -Shim 1, 4 -SpinSideband 3 -Phase 40 -Noise 0.0005 -Seed 1 |
    Export-NmrFid "$Folder/urine/10" -Format Bruker

$corrected = Import-NmrFid -LiteralPath "$Folder/urine/10" | New-LorentzianReference -Width 1 | Invoke-ReferenceDeconvolution
$corrected | Export-NmrSpectrum "$Folder/urine.csv"
$corrected | Export-NmrPlot "$Folder/urine.svg" -Region 1.38, 1.28

'Width at half height, in Hz. The true width is 1.00.'
@(@{ Name = 'TSP (reference)'; Ppm = 0 }) + $singlets | ForEach-Object {
    $before, $after = $corrected.Deconvolution.Original, $corrected | Measure-NmrLineshape -Position $_.Ppm
    [string]::Format([cultureinfo]::InvariantCulture, '  {0,-16} before {1:0.00}   after {2:0.00}', $_.Name, $before.WidthHz, $after.WidthHz)
}
"Noise rose $([Math]::Round($corrected.Deconvolution.NoiseGain, 1)) times."
''
"Raw data            $(Join-Path $Folder 'urine/10')"
"Corrected spectrum  $(Join-Path $Folder 'urine.csv')"
"Picture             $(Join-Path $Folder 'urine.svg')"
