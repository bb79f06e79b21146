# Runs the scripts that harness.js sends, one a line in base64, and answers in lines of JSON. One PowerShell serves all tests.

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../../RefDcon.psd1"

function Send-Reply([hashtable] $Reply) {
    $json = ConvertTo-Json $Reply -Depth 4 -Compress
    [Console]::Out.WriteLine([Convert]::ToBase64String([Text.Encoding]::UTF8.GetBytes($json)))
}

while ($line = [Console]::In.ReadLine()) {
    $script = [scriptblock]::Create([Text.Encoding]::UTF8.GetString([Convert]::FromBase64String($line)))
    $output, $warnings = @(), @()
    try {
        . $script 3>&1 6>&1 | ForEach-Object {
            if ($_ -is [Management.Automation.InformationRecord]) { Send-Reply @{ address = [regex]::Match("$_", 'http://\S+').Value } }
            elseif ($_ -is [Management.Automation.WarningRecord]) { $warnings += $_.Message }
            else { $output += $_ }
        }
        Send-Reply @{ output = $output; warnings = $warnings }
    }
    catch {
        Send-Reply @{ error = "$_" }
    }
}
