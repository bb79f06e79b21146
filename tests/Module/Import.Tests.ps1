BeforeAll {
    . "$PSScriptRoot/Common.ps1"

    $root = Join-Path $TestDrive "my data [1] $([char] 0xE9)"
    New-SampleDataSet "$root/study/a/10", "$root/study/a/9", "$root/study/b/10", "$root/study/[c]/10" -PointCount 256
    Push-Location -LiteralPath $root
}

AfterAll { Pop-Location }

Describe 'Paths' {
    It 'takes <Case>' -ForEach @(
        @{ Case = 'a relative path'; Names = 'a_10'; Script = { Import-NmrFid ./study/a/10 } }
        @{ Case = 'the fid itself'; Names = 'a_10'; Script = { Import-NmrFid study/a/10/fid } }
        @{ Case = 'a procno'; Names = 'a_10'; Script = { Import-NmrFid study/a/10/pdata/1 } }
        @{ Case = 'a folder of experiments'; Names = 'a_9', 'a_10'; Script = { Import-NmrFid study/a } }
        @{ Case = 'a wildcard'; Names = 'a_10', 'b_10'; Script = { Import-NmrFid 'study/[ab]/10' } }
        @{ Case = 'brackets as written'; Names = '[c]_10'; Script = { Import-NmrFid -LiteralPath 'study/[c]/10' } }
        @{ Case = 'brackets that match nothing else'; Names = '[c]_10'; Script = { Import-NmrFid 'study/[c]/10' } }
        @{ Case = 'piped strings'; Names = 'b_10', 'a_9'; Script = { 'study/b/10', 'study/a/9' | Import-NmrFid } }
        @{ Case = 'piped folders'; Names = '[c]_10'; Script = { Get-ChildItem -LiteralPath 'study/[c]' | Import-NmrFid } }
        @{ Case = 'folders as an argument'; Names = '[c]_10'; Script = { Import-NmrFid @(Get-ChildItem -LiteralPath 'study/[c]') } }
        @{ Case = 'a FullName property'; Names = 'b_10'; Script = { [pscustomobject]@{ FullName = 'study/b/10' } | Import-NmrFid } }
        @{ Case = 'several files of one experiment'; Names = 'b_10'; Script = { Import-NmrFid study/b/10/* } }
        @{ Case = 'a whole listing, with titles and settings'; Names = 'a_10', 'a_9'; Script = { Get-ChildItem study/a -Recurse | Import-NmrFid | Sort-Object Name } }
        @{ Case = 'a study'; Names = '[c]_10', 'a_9', 'a_10', 'b_10'; Script = { Import-NmrFid study -Recurse } }
    ) {
        $ErrorActionPreference = 'Stop'

        (& $Script).Name | Should -Be $Names
    }

    It 'reads a listed experiment once, however many procnos it has' {
        New-SampleDataSet twice/10 -PointCount 256
        Import-NmrFid twice/10 | ConvertTo-NmrSpectrum | Export-NmrSpectrum -NextProcno

        (Get-ChildItem twice -Recurse | Import-NmrFid -ErrorAction Stop).Name | Should -Be 'twice_10'
        $null = Assert-OneError UnknownFormat { Get-Item twice/10/pdata/2/title | Import-NmrFid }
    }

    It 'takes a PowerShell drive' {
        (Import-NmrFid -LiteralPath "TestDrive:/$(Split-Path $root -Leaf)/study/b/10").Name | Should -Be 'b_10'
    }

    It 'gives <Id> for <Path>' -ForEach @(
        @{ Id = 'PathNotFound'; Path = 'nowhere' }
        @{ Id = 'PathNotFound'; Path = 'no*where' }
        @{ Id = 'InvalidPath'; Path = 'Env:PATH' }
        @{ Id = 'InvalidPath'; Path = 'NoSuchDrive:/a' }
        @{ Id = 'NoDataFound'; Path = 'study' }
    ) {
        Assert-OneError $Id { Import-NmrFid $Path } | Should -BeLike "*$Path*"
    }
}

Describe 'Bad input' {
    It 'costs one error record, with its path, and the batch goes on' {
        New-SampleDataSet batch/1, batch/2, batch/3 -PointCount 256
        [IO.File]::WriteAllBytes("$root/batch/2/fid", [byte[]] (1..100))

        $fids = Import-NmrFid batch -Recurse -ErrorVariable failures -ErrorAction SilentlyContinue

        $fids.Name | Should -Be 'batch_1', 'batch_3'
        $failures.FullyQualifiedErrorId | Should -Be 'DamagedFile,RefDcon.PowerShell.ImportNmrFidCommand'
        $failures[0].TargetObject | Should -Be ([IO.Path]::GetFullPath("$root/batch/2"))
    }

    It 'gives a missing path the category that PowerShell gives it' {
        (Assert-OneError PathNotFound { Import-NmrFid nowhere }).CategoryInfo.Category | Should -Be 'ObjectNotFound'
    }

    It 'names the right command' {
        Import-NmrFid study/b/10 | ConvertTo-NmrSpectrum | Export-NmrSpectrum b.jdx

        Assert-OneError WrongDomain { Import-NmrFid b.jdx } | Should -BeLike '*Import-NmrSpectrum*'
        Assert-OneError WrongDomain { Import-NmrSpectrum study/b/10 } | Should -BeLike '*Import-NmrFid*'
    }

    It 'refuses a frequency of zero' {
        $null = Assert-OneError InvalidArgument { Import-NmrSpectrum a.csv, b.csv -FrequencyMHz 0 }
    }
}
