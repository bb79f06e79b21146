BeforeAll {
    . "$PSScriptRoot/../tests/Module/Common.ps1"
    $before, $after = & "$PSScriptRoot/Compare-ShimStudy.ps1"
}

Describe 'Compare-ShimStudy' {
    It 'separates the days by their shim before deconvolution, and no longer after' {
        $before.DayShare | Should -BeGreaterThan 0.9
        $after.DayShare | Should -BeLessThan 0.05
    }

    It 'finds the treatment only after' {
        $before.TreatmentShare | Should -BeLessThan 0.05
        $after.TreatmentShare | Should -BeGreaterThan 0.9
    }

    It 'keeps the true 30 % rise in alanine' {
        [Math]::Abs($after.AlanineRatio - 1.3) | Should -BeLessThan 0.02
    }

    It 'leaves a far smaller residual to Lorentzian signatures after' {
        $after.ResidualPercent | Should -BeLessThan ($before.ResidualPercent / 5)
    }
}
