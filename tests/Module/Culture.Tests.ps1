BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'Every numeric parameter' {
    It 'is bound alike in every culture' {
        $numeric = foreach ($command in Get-Command -Module RefDcon) {
            $command.Parameters.Values |
                Where-Object { $_.Name -notin [Management.Automation.Cmdlet]::CommonParameters -and "$($_.ParameterType)" -match '\b(double|float|int|long|decimal)\b' } |
                ForEach-Object { @{ Name = "$command -$($_.Name)"; Attributes = $_.Attributes } }
        }
        $numeric.Name | Should -Contain 'New-LorentzianReference -Width'
        $numeric | Where-Object { -not ($_.Attributes | Where-Object { $_ -is [Management.Automation.ArgumentTransformationAttribute] }) } |
            ForEach-Object Name | Should -BeNullOrEmpty
    }

    It 'explains a decimal comma' {
        Assert-OneError ParameterArgumentTransformationError { New-LorentzianReference -Width 1, 2 } | Should -BeLike '*with a point*'
    }

    It 'takes k for 1,024 if it counts points, and only then' {
        $fid = New-NmrFid 1 -PointCount 1k
        $fid.PointCount, ($fid | ConvertTo-NmrSpectrum -Size 4K).PointCount | Should -Be 1024, 4096
        $null = Assert-OneError ParameterArgumentTransformationError { New-NmrFid 1 -SweepWidthHz 5k }
    }
}

Describe 'In <_>, under a path with spaces, brackets and accents,' -ForEach 'de-DE', 'tr-TR' {
    BeforeAll {
        # The whole job, with its numbers given as text, as they come from Import-Csv.
        function Invoke-Job([string] $Folder) {
            New-SampleDataSet "$Folder/URINE/10" -PointCount 8192
            Push-Location -LiteralPath $Folder
            try {
                $ErrorActionPreference = 'Stop'
                New-LorentzianReference -Compound 'SINGLET' -Region '0.07', '-0.07' -Position '0.001' -Width '1.25' | Export-LorentzianReference reference.xml
                $spectrum = Import-NmrFid ./URINE/10 | Invoke-NmrApodization -LineBroadening '0.3' |
                    Invoke-ReferenceDeconvolution -Reference (Import-LorentzianReference reference.xml)
                $spectrum | Export-NmrCorrection correction.xml
                $spectrum | Export-NmrPlot picture.svg
                $spectrum | Export-Clixml spectrum.xml
                'result.CSV', 'result.JDX', 'result.FT1' | ForEach-Object { $spectrum | Export-NmrSpectrum $_ }
                $spectrum | Export-NmrSpectrum bruker -Format Bruker

                @{
                    Spectrum = Import-Clixml spectrum.xml
                    ReadBack = 'result.CSV', 'result.JDX', 'result.FT1', 'bruker' | ForEach-Object { Get-Item $_ } |
                        Import-NmrSpectrum -FrequencyMHz '600.0' | Measure-NmrLineshape -Position '3.05' | ForEach-Object { $_.PositionPpm, $_.WidthHz, $_.Height }
                    Texts    = 'reference.xml', 'correction.xml', 'picture.svg', 'result.CSV' | ForEach-Object { (Get-FileHash $_).Hash }
                }
            }
            finally { Pop-Location }
        }

        $expected = Use-Culture ([cultureinfo]::InvariantCulture) { Invoke-Job "$TestDrive/$_" }
        $awkward = "$TestDrive/$_ Pr$([char] 0xF6)be [1] $([char] 0x130)zmir (caf$([char] 0xE9))"
        $actual = Use-Culture $_ { Invoke-Job $awkward }
        $culture = [cultureinfo] $_
    }

    It 'numbers given as text keep their meaning' {
        $culture.NumberFormat.NumberDecimalSeparator | Should -Be ',' -Because 'the test needs the real culture'
        $reference = $actual.Spectrum.Deconvolution.Reference
        $reference.LeftPpm, $reference.PositionPpm, $reference.WidthHz | Should -Be 0.07, 0.001, 1.25
    }

    It 'the same files are written' {
        $actual.Texts | Should -Be $expected.Texts
    }

    It 'every format reads back the same' {
        $actual.ReadBack.Count | Should -Be 12
        $actual.ReadBack | Should -Be $expected.ReadBack
    }

    It 'the history has decimal points' {
        $actual.Spectrum.History | Select-Object -Skip 1 | Should -BeExactly ($expected.Spectrum.History | Select-Object -Skip 1)
    }
}
