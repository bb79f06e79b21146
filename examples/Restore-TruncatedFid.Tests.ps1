BeforeAll {
    . "$PSScriptRoot/../tests/Module/Common.ps1"
    $zeroFilled, $predicted = & "$PSScriptRoot/Restore-TruncatedFid.ps1"
}

Describe 'Restore-TruncatedFid' {
    It 'shows wiggles and a wrong coupling after zero filling' {
        $zeroFilled.DeepestWigglePercent | Should -BeGreaterThan 10
        [Math]::Abs($zeroFilled.CouplingHz - 5) | Should -BeGreaterThan 0.3
    }

    It 'gives back the coupling and the width, without wiggles, after prediction' {
        [Math]::Abs($predicted.CouplingHz - 5) | Should -BeLessThan 0.1
        [Math]::Abs($predicted.WidthHz - 2 / [Math]::PI) | Should -BeLessThan 0.1
        $predicted.DeepestWigglePercent | Should -BeLessThan 1
    }
}
