BeforeAll {
    . "$PSScriptRoot/Common.ps1"

    # Runs, in one scope, the code of a page from one heading to another.
    function Invoke-Section([string] $Page, [string] $From, [string] $To) {
        $text = [regex]::Match([IO.File]::ReadAllText("$RepositoryRoot/docs/$Page"), "(?s)## $From.*## $To").Value
        $code = [regex]::Matches($text, '(?s)```powershell(.*?)```') | ForEach-Object { $_.Groups[1].Value }
        $ErrorActionPreference = $WarningPreference = 'Stop'
        $null = & ([scriptblock]::Create(-join $code))
    }
}

Describe 'The manual' {
    BeforeEach { Push-Location -LiteralPath ([IO.Directory]::CreateDirectory("$TestDrive/$([guid]::NewGuid())").FullName) }
    AfterEach { Pop-Location }

    It 'has a first walk-through that works as typed' {
        Invoke-Section getting-started.md 'A first spectrum' Next
        'urine.svg', 'urine.csv', 'urine.jdx', 'corrected/urine_10/1/pdata/1/1r' | Should -Exist
    }

    It 'links only to files that exist' {
        $pages = @(Get-ChildItem -LiteralPath $RepositoryRoot, "$RepositoryRoot/docs" -Filter *.md)
        $pages | ForEach-Object {
            $page = $_
            [regex]::Matches([IO.File]::ReadAllText($page.FullName), '\]\(([^):#]+)[)#]') | ForEach-Object { $_.Groups[1].Value } |
                Where-Object { -not (Test-Path -LiteralPath (Join-Path $page.DirectoryName $_)) } | ForEach-Object { "$($page.Name): $_" }
        } | Should -BeNullOrEmpty
    }
}
