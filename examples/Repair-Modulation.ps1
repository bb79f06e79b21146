<#
.SYNOPSIS
Removes the sidebands that a 50 Hz modulation of the field puts beside every line.
.DESCRIPTION
Returns the corrected spectrum. Its report holds the reference, which Repair-Drift.ps1 uses again.
.PARAMETER Sample
The arguments for New-NmrFid that describe the sample.
.EXAMPLE
./Repair-Modulation.ps1 | Export-NmrPlot modulation.svg -Region 1.1, 0.7
#>
[CmdletBinding()]
param([hashtable] $Sample = (Import-PowerShellDataFile -LiteralPath "$PSScriptRoot/Terpene.psd1"))

$ErrorActionPreference = 'Stop'
if (-not (Get-Command New-NmrFid -ErrorAction Ignore)) { Import-Module "$PSScriptRoot/../RefDcon.psd1" }

$fid = New-NmrFid @Sample -ModulationRate 50 -ModulationDepth 15 -Noise 0.0005 -Seed 1 -Name modulated

# The line is sharp, so its own position and width are the right model. The region is chosen to hold the sidebands.
$fid | New-LorentzianReference -Compound Chloroform | Invoke-ReferenceDeconvolution
