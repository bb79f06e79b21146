BeforeAll {
    . "$PSScriptRoot/../tests/Module/Common.ps1"
    $measured, $corrected, $ideal = & "$PSScriptRoot/Repair-BadShim.ps1"
}

Describe 'Repair-BadShim' {
    It 'gives TMS its true width, at half height and at its foot' {
        $measured.WidthHz | Should -BeGreaterThan 1
        [Math]::Abs($corrected.WidthHz - 0.5) | Should -BeLessThan 0.02
        [Math]::Abs($corrected.Width055Hz / $ideal.Width055Hz - 1) | Should -BeLessThan 0.05
    }

    It 'makes it symmetric' {
        [Math]::Abs($measured.Asymmetry) | Should -BeGreaterThan 0.1
        [Math]::Abs($corrected.Asymmetry) | Should -BeLessThan 0.02
    }

    It 'takes away its sidebands' {
        $measured.SidebandPercent | Should -BeGreaterThan 3.5
        $corrected.SidebandPercent | Should -BeLessThan 0.1
    }
}
