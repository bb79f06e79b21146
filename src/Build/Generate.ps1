# Rewrites the checked-in files that are derived from the code. Tests fail while either is out of date.

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Tools.ps1"
Import-Module "$RepositoryRoot/RefDcon.psd1"

function Save-Text([string] $Path, [string[]] $Lines) {
    [IO.File]::WriteAllText((Join-Path $RepositoryRoot $Path), ($Lines -join "`n") + "`n")
    "Wrote $Path"
}

Save-Text 'docs/commands.md' (& "$PSScriptRoot/Help/Get-CommandPage.ps1")
Save-Text 'tests/Module/PublicSurface.txt' (& "$PSScriptRoot/Get-PublicSurface.ps1")
