BeforeAll {
    . "$PSScriptRoot/../tests/Module/Common.ps1"
    $plain, $negative, $gauss = & "$PSScriptRoot/Resolve-Multiplet.ps1"

    # White noise grows by the window's root mean square.
    function Get-NoiseGain([double] $BroadeningHz, [double] $GaussianHz) {
        $squares = foreach ($n in 0..2047) {
            $x = [Math]::PI * $n / 400
            [Math]::Exp(-2 * $BroadeningHz * $x - [Math]::Pow($GaussianHz * $x, 2) / (2 * [Math]::Log(2)))
        }
        [Math]::Sqrt(($squares | Measure-Object -Average).Average)
    }
}

Describe 'Resolve-Multiplet' {
    It 'sees 8 peaks without a window and all 16 with either' {
        $plain.Peaks, $negative.Peaks, $gauss.Peaks | Should -Be 8, 16, 16
    }

    It 'narrows the lines as asked' {
        [Math]::Abs($plain.WidthHz - 0.6) | Should -BeLessThan 0.01
        [Math]::Abs($negative.WidthHz - 0.25) | Should -BeLessThan 0.02
        [Math]::Abs($gauss.WidthHz - 0.27) | Should -BeLessThan 0.01
    }

    It 'pays in noise what theory says' {
        [Math]::Abs($negative.NoiseGain / (Get-NoiseGain -0.35 0) - 1) | Should -BeLessThan 0.15
        [Math]::Abs($gauss.NoiseGain / (Get-NoiseGain -0.6 0.27) - 1) | Should -BeLessThan 0.15
        $negative.SignalToNoise | Should -BeLessThan $gauss.SignalToNoise
        $gauss.SignalToNoise | Should -BeLessThan $plain.SignalToNoise
    }
}
