<#
.SYNOPSIS
Corrects a spectrum whose field drifted during the acquisition, with a model from a sharp spectrum of the same sample.
.DESCRIPTION
A drifting line shows neither its true position nor its true width. Both come from the reference of Repair-Modulation.ps1.
Returns the corrected spectrum.
.PARAMETER Sample
The arguments for New-NmrFid that describe the sample.
.EXAMPLE
./Repair-Drift.ps1 | Export-NmrPlot drift.svg -Region 1.1, 0.7
#>
[CmdletBinding()]
param([hashtable] $Sample = (Import-PowerShellDataFile -LiteralPath "$PSScriptRoot/Terpene.psd1"))

$ErrorActionPreference = 'Stop'
$model = (& "$PSScriptRoot/Repair-Modulation.ps1" -Sample $Sample).Deconvolution.Reference

New-NmrFid @Sample -Drift 10 -Noise 0.0005 -Seed 2 -Name drifted | Invoke-ReferenceDeconvolution -Reference $model
