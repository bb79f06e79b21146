# Gives the lines of docs/commands.md for the imported module.

. "$PSScriptRoot/Read-Help.ps1"

# Outside code, Markdown would take these characters for tags or emphasis.
function Format-Prose([string] $Text) { $Text -replace '([<*])(?=[^`]*(?:`[^`]*`[^`]*)*$)', '\$1' }

function Format-Syntax($Parameter) {
    $name = if ($Parameter.Position -ge 0) { "[-$($Parameter.Name)]" } else { "-$($Parameter.Name)" }
    if (-not $Parameter.IsSwitch) { $name += " <$($Parameter.Type)>" }
    if ($Parameter.Required) { $name } else { "[$name]" }
}

function Format-Wrapped([string] $Line, [string[]] $Words) {
    foreach ($word in $Words) {
        if ($Line.Length + $word.Length -ge 110) { $Line; $Line = '   ' }
        $Line += " $word"
    }
    $Line
}

function Format-Row($Parameter) {
    $text = Format-Prose $Parameter.Text
    if ($Parameter.Choices) { $text += ' Choices: `' + ($Parameter.Choices -join '`, `') + '`.' }
    '| `-{0}` | {1} |' -f $Parameter.Name, $text.Replace('|', '\|')
}

$topics = Get-HelpTopic
'# Commands', ''
'`build.ps1 Generate` writes this page from the doc comments of the cmdlets, which are also the source of `Get-Help`.'
'The examples expect Bruker data sets at `./urine/10` and under `./study`.', ''
'| Command | What it does |', '|---|---|'
$topics | ForEach-Object { "| [$($_.Name)](#$($_.Name.ToLowerInvariant())) | $(Format-Prose $_.Synopsis) |" }

foreach ($topic in $topics) {
    '', "## $($topic.Name)"
    @($topic.Synopsis) + $topic.Description | ForEach-Object { '', (Format-Prose $_) }
    '', '```text'
    foreach ($set in $topic.Syntax) { Format-Wrapped $topic.Name @($set | ForEach-Object { Format-Syntax $_ }) }
    '```'
    if ($topic.Outputs) { '', ('Returns `' + ($topic.Outputs -join '` or `') + '`.') }
    '', '| Parameter | Meaning |', '|---|---|'
    $topic.Parameters | ForEach-Object { Format-Row $_ }
    $topic.Examples | ForEach-Object { '', (Format-Prose $_.Remark), '', '```powershell', ($_.Code -split "`n"), '```' } | ForEach-Object { $_ }
}
