BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $fid = New-SampleFid -PointCount 8192
    $spectrum = $fid | Invoke-ReferenceDeconvolution
    $template = New-LorentzianReference -Compound TSP -Width 1.2

    function Assert-SameResult([hashtable] $Loaded, [hashtable] $Original) {
        $other = New-SampleFid -Seed 2 -PointCount 8192
        [Linq.Enumerable]::SequenceEqual(($other | Invoke-ReferenceDeconvolution @Loaded).Real, ($other | Invoke-ReferenceDeconvolution @Original).Real) | Should -BeTrue
    }
}

Describe 'Saved files' {
    BeforeEach { $file = Join-Path $TestDrive "$([guid]::NewGuid()) [1].xml" }

    It 'keep a template a template, and several references in order' {
        $template, (New-LorentzianReference -Width 2) | Export-LorentzianReference $file
        $loaded = Import-LorentzianReference -LiteralPath $file
        $loaded.WidthHz | Should -Be 1.2, 2
        $loaded[0].LeftPpm | Should -BeNullOrEmpty
    }

    It 'keep a measured reference exactly, without its data' {
        $measured = $fid | New-LorentzianReference
        $written = $measured | Export-LorentzianReference $file -PassThru
        $written.Length | Should -BeLessThan 1000
        Assert-SameResult @{ Reference = $written | Import-LorentzianReference } @{ Reference = $measured }
    }

    It 'keep a correction exactly' {
        $spectrum | Export-NmrCorrection $file
        Assert-SameResult @{ Correction = Import-NmrCorrection -LiteralPath $file } @{ Correction = $spectrum.Deconvolution.Correction }
    }

    It 'take the reference that a deconvolution used' {
        $spectrum | Export-LorentzianReference $file
        (Import-LorentzianReference -LiteralPath $file).LeftPpm | Should -Be $spectrum.Deconvolution.Reference.LeftPpm
    }

    It 'open after an editor has saved them as UTF-16 with CRLF' {
        $template | Export-LorentzianReference $file
        [IO.File]::WriteAllText($file, "`r`n" + [IO.File]::ReadAllText($file).Replace("`n", "`r`n"), [Text.Encoding]::Unicode)
        (Import-LorentzianReference -LiteralPath $file).WidthHz | Should -Be 1.2
    }

    It 'are not written under -WhatIf, nor replaced without -Force' {
        $template | Export-LorentzianReference $file -WhatIf
        Test-Path -LiteralPath $file | Should -BeFalse
        $template | Export-LorentzianReference $file
        Assert-OneError TargetExists { $spectrum | Export-NmrCorrection $file }
    }

    It 'stay as they were when the input holds nothing to save' {
        $template | Export-LorentzianReference $file
        Assert-OneError InvalidArgument { $fid | Export-LorentzianReference $file -Force }
        (Import-LorentzianReference -LiteralPath $file).WidthHz | Should -Be 1.2
    }

    It 'name the other command when they hold the other kind' {
        $template | Export-LorentzianReference $file
        "$(Assert-OneError NoDataFound { Import-NmrCorrection -LiteralPath $file })" | Should -BeLike '*Import-LorentzianReference*'
    }

    It 'give one error when absent or foreign' {
        Assert-OneError PathNotFound { Import-NmrCorrection -LiteralPath $file }
        [IO.File]::WriteAllText($file, 'ppm,real')
        Assert-OneError InvalidSavedData { Import-NmrCorrection -LiteralPath $file }
    }
}
