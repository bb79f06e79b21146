<#
.SYNOPSIS
Builds, tests and packages RefDcon. Each task builds what it needs.
.EXAMPLE
dotnet dnx PowerShell@7.6.10 ./build.ps1 Test
#>
[CmdletBinding()]
param([ValidateSet('Build', 'Test', 'Generate')] [string] $Task = 'Build')

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/src/Build/Tools.ps1"

Invoke-Build -WithTests:($Task -eq 'Test')
switch ($Task) {
    Test { Invoke-Script 'src/Build/Test.ps1' }
    Generate { Invoke-Script 'src/Build/Generate.ps1' }
}
exit $LASTEXITCODE
