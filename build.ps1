<#
.SYNOPSIS
Builds, tests and packages RefDcon. Each task builds what it needs.
.PARAMETER Task
Build     Compiles the module and its help. Then: Import-Module ./RefDcon.psd1
Demo      Corrects a simulated, badly shimmed data set.
Test      Runs every test. Those that need real data, npm packages, Chromium or Mono are skipped without them.
Package   Makes a .nupkg and a zip in .build/package.
Install   Installs the module for the current user.
Bench     Measures speed, memory and start-up time.
Generate  Rewrites docs/commands.md and the list of the public surface from the code.
.PARAMETER ModulePath
For Install: a folder of modules to install into, instead of the current user's.
.EXAMPLE
dotnet dnx PowerShell@7.6.10 ./build.ps1 Test
#>
[CmdletBinding()]
param(
    [ValidateSet('Build', 'Demo', 'Test', 'Package', 'Install', 'Bench', 'Generate')] [string] $Task = 'Build',
    [string] $ModulePath
)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/src/Build/Tools.ps1"

Invoke-Build -WithTests:($Task -eq 'Test')
switch ($Task) {
    Demo { Invoke-Script 'src/Build/Demo.ps1' }
    Test { Invoke-Script 'src/Build/Test.ps1' }
    Package { & "$PSScriptRoot/src/Build/Package/Package.ps1" }
    Install { & "$PSScriptRoot/src/Build/Package/Install.ps1" $ModulePath }
    Bench { Invoke-Script 'tests/Benchmarks/Bench.ps1' }
    Generate { Invoke-Script 'src/Build/Generate.ps1' }
}
exit $LASTEXITCODE
