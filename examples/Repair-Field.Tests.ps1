BeforeAll {
    . "$PSScriptRoot/../tests/Module/Common.ps1"
    $sample = Import-PowerShellDataFile -LiteralPath "$PSScriptRoot/Terpene.psd1"
    $truth = New-NmrFid @sample | ConvertTo-NmrSpectrum
}

Describe '<_>' -ForEach 'Repair-Modulation', 'Repair-Drift' {
    BeforeAll { $result = & "$PSScriptRoot/$_.ps1" }

    It 'starts from a spectrum that is far from the undisturbed one' {
        Measure-Difference $result.Deconvolution.Original $truth 0.7 2.7 | Should -BeGreaterThan 0.15
    }

    It 'ends within 1 % of it, with no warning' {
        Measure-Difference $result $truth 0.7 2.7 | Should -BeLessThan 0.01
        $result.Deconvolution.Warnings | Should -BeNullOrEmpty
    }
}
