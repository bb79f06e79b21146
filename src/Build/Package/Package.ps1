# Makes a .nupkg for Install-PSResource and a zip for PCs that are offline. Needs PowerShell 7.6.

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/../Tools.ps1"

$stage = & "$PSScriptRoot/Stage.ps1"
$folder = Split-Path $stage
Get-ChildItem -LiteralPath $folder -File | Remove-Item

Compress-PSResource -Path $stage -DestinationPath $folder
[IO.Compression.ZipFile]::CreateFromDirectory($stage, "$folder/RefDcon.$(Get-ModuleVersion).zip", 'Optimal', $true)
Get-ChildItem -LiteralPath $folder -File | ForEach-Object { "Wrote $($_.FullName)" }
