# Runs xUnit and then Pester on a finished build, and ends with their joint count.

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Tools.ps1"

$results = Join-Path $RepositoryRoot '.build/test-results'
if (Test-Path -LiteralPath $results) { Remove-Item -LiteralPath $results -Recurse -Force }
if ($env:REFDCON_CORPUS) { $env:REFDCON_CORPUS = Convert-Path -LiteralPath $env:REFDCON_CORPUS }

dotnet test "$RepositoryRoot/tests/RefDcon.Core.Tests" --configuration Release --no-build --nologo `
    --results-directory $results --logger 'trx;LogFileName=core.trx'
$coreExitCode = $LASTEXITCODE
$core = ([xml] (Get-Content -LiteralPath "$results/core.trx" -Raw)).TestRun.ResultSummary.Counters

Import-Module (Get-PesterManifest)
$ErrorActionPreference = 'Continue'
$module = Invoke-Pester -Configuration @{ Run = @{ Path = "$RepositoryRoot/tests/Module", "$RepositoryRoot/examples"; PassThru = $true } }
$module.Skipped | Group-Object { $_.Path[0] } | ForEach-Object { "Skipped $($_.Count) of '$($_.Name)'" }

# A test host that crashed, or a test file that could not be set up, fails no single test but must fail the run.
$passed = [int] $core.passed + $module.PassedCount
$failed = [Math]::Max([int] $core.failed, [int] ($coreExitCode -ne 0)) +
    [Math]::Max([int] $module.FailedCount, [int] ($module.Result -ne 'Passed'))
$skipped = [int] $core.total - [int] $core.executed + $module.SkippedCount + $module.InconclusiveCount + $module.NotRunCount

"$passed passed, $failed failed, $skipped skipped" | Tee-Object -LiteralPath "$results/summary.txt"
exit [int] ($failed -gt 0)
