# Installs the module for the current user, or into the given folder of modules.

param([string] $ModulePath)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/../Tools.ps1"

$folders = if ($ModulePath) { $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($ModulePath) }
elseif ($env:OS -eq 'Windows_NT') {
    'WindowsPowerShell', 'PowerShell' | ForEach-Object { Join-Path ([Environment]::GetFolderPath('MyDocuments')) "$_\Modules" }
}
elseif ($env:XDG_DATA_HOME) { "$env:XDG_DATA_HOME/powershell/Modules" }
else { "$HOME/.local/share/powershell/Modules" }

$stage = & "$PSScriptRoot/Stage.ps1"
foreach ($folder in $folders) {
    $parent = [IO.Directory]::CreateDirectory((Join-Path $folder 'RefDcon')).FullName
    $target, $new, $old = (Get-ModuleVersion), '.new', '.old' | ForEach-Object { Join-Path $parent $_ }
    $new, $old | Where-Object { Test-Path -LiteralPath $_ } | ForEach-Object { Remove-Item -LiteralPath $_ -Recurse -Force }

    # Swapped in by renaming, so that a failure leaves the installed copy whole.
    Copy-Item -LiteralPath $stage -Destination $new -Recurse
    if (Test-Path -LiteralPath $target) {
        try { [IO.Directory]::Move($target, $old) }
        catch { throw "$target cannot be replaced. Close every PowerShell that has used RefDcon, and try again. $_" }
    }
    [IO.Directory]::Move($new, $target)
    Remove-Item -LiteralPath $old -Recurse -Force -ErrorAction Ignore
    "Installed $target"
}
