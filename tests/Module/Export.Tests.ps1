BeforeAll {
    . "$PSScriptRoot/Common.ps1"

    $fid = New-SampleFid -PointCount 256
    $spectrum = $fid | ConvertTo-NmrSpectrum
    $other = New-SampleFid -PointCount 128 | ConvertTo-NmrSpectrum
}

Describe 'Export' {
    BeforeEach {
        $folder = Join-Path $TestDrive "out [1] $([char] 0xE9) $([guid]::NewGuid())"
        $null = [IO.Directory]::CreateDirectory($folder)
        Push-Location -LiteralPath $folder
    }

    AfterEach { Pop-Location }

    It 'writes a spectrum as <Path> and reads it back under <Culture>' -ForEach @(
        foreach ($culture in 'de-DE', 'tr-TR') { 'a[1].csv', 'a.JDX', 'a.FT1', 'a/1' | ForEach-Object { @{ Path = $_; Culture = $culture } } }
    ) {
        $read = Use-Culture $Culture { $spectrum | Export-NmrSpectrum $Path -PassThru | Import-NmrSpectrum -FrequencyMHz '600.0' }

        [Math]::Abs($read.Ppm[100] - $spectrum.Ppm[100]) | Should -BeLessThan 1e-5
        [Math]::Abs($read.Imaginary[100] / $spectrum.Imaginary[100] - 1) | Should -BeLessThan 1e-5
        $read.FrequencyMHz | Should -Be 600
    }

    It 'writes a FID as <_> under its name' -ForEach 'Bruker', 'Varian', 'JcampDx', 'NmrPipe' {
        $format = $_
        $read = Use-Culture tr-TR {
            $fid | Export-NmrFid -Destination new/folder -Format $format
            Import-NmrFid new/folder/sample*
        }

        [Math]::Abs($read.Imaginary[10] / $fid.Imaginary[10] - 1) | Should -BeLessThan 1e-6
        $read.Nucleus | Should -BeExactly '1H'
    }

    It 'writes a corrected spectrum as a FID in <_> that transforms to that spectrum' -ForEach 'Bruker', 'Varian' {
        $corrected = New-SampleFid | Invoke-ReferenceDeconvolution
        $tallest = [Linq.Enumerable]::Max($corrected.Real)
        $at = $corrected.Real.IndexOf($tallest)

        $again = $corrected | Export-NmrFid -Destination . -Format $_ -PassThru | Import-NmrFid | ConvertTo-NmrSpectrum -Size $corrected.PointCount

        [Math]::Abs($again.Real[$at] / $tallest - 1) | Should -BeLessThan 1e-3
        [Math]::Abs($again.Ppm[$at] - $corrected.Ppm[$at]) | Should -BeLessThan 1e-7
    }

    It 'writes CSV under one header line, exactly' {
        $spectrum | Export-NmrSpectrum a.csv

        $lines = Get-Content -LiteralPath a.csv
        $lines[0] | Should -BeExactly 'ppm,real,imaginary'
        $lines.Count | Should -Be ($spectrum.PointCount + 1)
        [double[]] $lines[8].Split(',') | Should -Be $spectrum.Ppm[7], $spectrum.Real[7], $spectrum.Imaginary[7]
    }

    It 'writes nothing with -WhatIf' {
        $spectrum | Export-NmrSpectrum -Destination new -Format Bruker -WhatIf -PassThru | Should -BeNullOrEmpty

        [IO.Directory]::GetFileSystemEntries($folder) | Should -BeNullOrEmpty
    }

    It 'replaces a file only with -Force' {
        $spectrum | Export-NmrSpectrum a.jdx
        $null = Assert-OneError TargetExists { $other | Export-NmrSpectrum a.jdx }
        (Import-NmrSpectrum a.jdx).PointCount | Should -Be 512

        $other | Export-NmrSpectrum a.jdx -Force
        (Import-NmrSpectrum a.jdx).PointCount | Should -Be 256
    }

    It 'keeps two inputs of one name apart in <_>, even with -Force' -ForEach 'JcampDx', 'Bruker' {
        $spectrum, $other | Export-NmrSpectrum -Destination . -Format $_ -Force -WarningVariable warnings -WarningAction SilentlyContinue

        (Import-NmrSpectrum . -Recurse).PointCount | Should -Be 512, 256
        $warnings.Count | Should -Be 1
    }

    It 'does not let a second input overwrite the first at one path' {
        $null = Assert-OneError TargetInUse { $spectrum, $other | Export-NmrSpectrum a.jdx -Force }

        (Import-NmrSpectrum a.jdx).PointCount | Should -Be 512
    }

    It 'gives each row of an array an entry' {
        Import-NmrFid (Get-CorpusPath bruker/t1-ser/1) | Export-NmrFid -Destination . -Format NmrPipe -PassThru |
            Select-Object -First 2 -ExpandProperty Name | Should -Be 't1-ser_1_row01.fid', 't1-ser_1_row02.fid'
    }

    It 'writes a procno beside the source, with the five reference parameters' {
        New-SampleDataSet urine/10
        $before = Get-FileHash -LiteralPath urine/10/fid, urine/10/acqus, urine/10/pdata/1/procs
        $corrected = Import-NmrFid urine/10 | Invoke-ReferenceDeconvolution -Reference (New-LorentzianReference -Region 0.07, -0.06 -Position 0.01 -Width 1.5)

        $corrected | Export-NmrSpectrum -Procno 99
        ($corrected, $corrected | Export-NmrSpectrum -NextProcno -PassThru).Name | Should -Be '2', '3'

        $read = Import-NmrSpectrum urine/10/pdata/99
        $read.Name | Should -Be 'urine_10_p99'
        [Math]::Abs($read.Ppm[0] - $corrected.Ppm[0]) | Should -BeLessThan 1e-9
        foreach ($name in 'RDF1', 'RDF2', 'RDPOS', 'RDFWHM', 'RDINT') {
            [double] $read.Parameters[$name] | Should -Be $corrected.Deconvolution.Reference.$name
        }
        (Get-FileHash -LiteralPath $before.Path).Hash | Should -Be $before.Hash
    }

    It 'gives <Id> for <Case>' -ForEach @(
        @{ Id = 'UnknownFormat'; Case = 'an unknown extension'; Script = { $spectrum, $other | Export-NmrSpectrum a.xyz } }
        @{ Id = 'InvalidArgument'; Case = 'a FID as CSV'; Script = { $fid | Export-NmrFid a.csv } }
        @{ Id = 'InvalidArgument'; Case = 'a procno as CSV'; Script = { $spectrum | Export-NmrSpectrum -Procno 2 -Format Csv } }
        @{ Id = 'WrongDomain'; Case = 'a FID as a spectrum'; Script = { $fid | Export-NmrSpectrum a.csv } }
        @{ Id = 'NoBrukerSource'; Case = 'a procno with no source'; Script = { $spectrum | Export-NmrSpectrum -Procno 2 } }
        @{ Id = 'TargetIsFolder'; Case = 'a new folder as a file'; Script = { $spectrum | Export-NmrSpectrum new/ -Format Csv } }
        @{ Id = 'TargetIsFolder'; Case = 'a folder as a file'; Script = { $spectrum | Export-NmrSpectrum . -Format Csv -Force } }
    ) {
        $null = Assert-OneError $Id $Script

        [IO.Directory]::GetFileSystemEntries($folder) | Should -BeNullOrEmpty
    }
}
