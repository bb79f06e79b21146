<#
.SYNOPSIS
Builds and tests RefDcon.
#>
[CmdletBinding()]
param([ValidateSet('Build', 'Test')] [string] $Task = 'Build')

$ErrorActionPreference = 'Stop'
dotnet build "$PSScriptRoot/RefDcon.PowerShell.sln" -c Release --nologo -v quiet
if ($LASTEXITCODE) { exit $LASTEXITCODE }
if ($Task -eq 'Test') {
    dotnet test "$PSScriptRoot/RefDcon.PowerShell.sln" -c Release --no-build
    exit $LASTEXITCODE
}
