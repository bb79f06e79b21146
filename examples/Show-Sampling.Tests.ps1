BeforeAll {
    . "$PSScriptRoot/../tests/Module/Common.ps1"
    $result = & "$PSScriptRoot/Show-Sampling.ps1"
}

Describe 'Show-Sampling' {
    It 'folds a line at +10 Hz, sampled at 15 Hz, to -5 Hz' {
        [Math]::Abs($result.FoldedToHz + 5) | Should -BeLessThan 0.001
    }

    It 'turns each line by its share of a turn when the first point is one dwell late' {
        $offsets = 400, 250, 0, -150, -400
        foreach ($i in 0..4) {
            [Math]::Abs($result.LateHeightPercent[$i] - 100 * [Math]::Cos(2 * [Math]::PI * $offsets[$i] / 1000)) | Should -BeLessThan 5
        }
    }

    It 'needs 360 degrees across the spectrum to undo that' {
        $result.CorrectedHeightPercent | Should -HaveCount 5
        $result.CorrectedHeightPercent | Should -BeIn 98, 99, 100
        [Math]::Abs($result.AutomaticPhase1 + 360) | Should -BeLessThan 1
    }
}
