BeforeAll {
    . "$PSScriptRoot/Common.ps1"

    $fid = New-SampleFid -PointCount 8192
    $spectrum = $fid | Invoke-ReferenceDeconvolution
    $objects = @{
        NmrFid              = $fid
        NmrSpectrum         = $spectrum
        LorentzianReference = $fid | New-LorentzianReference -Width 1.2
        NmrCorrection       = $spectrum.Deconvolution.Correction
        DeconvolutionReport = $spectrum.Deconvolution
        Satellite           = [RefDcon.Satellite]::new(1.1, 120, -1.5)
        PpmRange            = [RefDcon.PpmRange]::new(0.1, -0.1)
    }

    function Assert-Same($Actual, $Expected) {
        $Actual | Should -BeOfType $Expected.GetType()
        [Convert]::ToBase64String($Actual.RefDconState) -ceq [Convert]::ToBase64String($Expected.RefDconState) | Should -BeTrue
    }

    function Assert-SamePoints($Actual, $Expected) {
        [Linq.Enumerable]::SequenceEqual($Actual.Real, $Expected.Real) | Should -BeTrue
        [Linq.Enumerable]::SequenceEqual($Actual.Imaginary, $Expected.Imaginary) | Should -BeTrue
    }
}

Describe 'Export-Clixml' {
    It 'keeps a <_> exactly, even below the depth asked for' -ForEach @(
        'NmrFid', 'NmrSpectrum', 'LorentzianReference', 'NmrCorrection', 'DeconvolutionReport', 'Satellite', 'PpmRange') {
        [pscustomobject] @{ Value = $objects[$_] } | Export-Clixml TestDrive:/object.xml -Depth 1
        Assert-Same (Import-Clixml TestDrive:/object.xml).Value $objects[$_]
    }

    It 'writes the points as one element' {
        $spectrum | Export-Clixml TestDrive:/spectrum.xml
        @(Get-Content TestDrive:/spectrum.xml).Count | Should -BeLessThan 60
        Assert-SamePoints (Import-Clixml TestDrive:/spectrum.xml) $spectrum
    }

    It 'lets a reference carry its data to the next command' {
        $objects.LorentzianReference | Export-Clixml TestDrive:/reference.xml
        Assert-SamePoints (Import-Clixml TestDrive:/reference.xml | Invoke-ReferenceDeconvolution) ($objects.LorentzianReference | Invoke-ReferenceDeconvolution)
    }

    It 'opens what the first release stored' {
        $old = Import-Clixml -LiteralPath "$PSScriptRoot/version-1.clixml"
        $old | Should -BeOfType ([RefDcon.NmrSpectrum])
        $old.Real | Should -Be 1, 2
        $old.Imaginary | Should -Be 0, -0.5
        $old.Parameters['TD'] | Should -Be '4'
        $old.History | Should -Be 'Fourier transform to 2 points'
        $old.Deconvolution.NoiseGain | Should -Be 1.5
        $old.Deconvolution.Original.Real | Should -Be 3, 4
    }

    It 'adds nothing visible to an object' {
        $fid.PSObject.Properties.Name | Should -Not -Contain RefDconState
    }
}

Describe 'Work elsewhere gives the same spectra' {
    BeforeAll {
        $expected = $spectrum, ($fid | Invoke-ReferenceDeconvolution -Reference $objects.LorentzianReference),
            ($objects.LorentzianReference | Invoke-ReferenceDeconvolution), ($fid | Invoke-ReferenceDeconvolution -Correction $objects.NmrCorrection),
            ($fid | ConvertTo-NmrSpectrum), ($spectrum | ConvertTo-NmrFid)
    }

    # A job's arguments are deserialized before its script can import the module.
    It 'in a job' {
        $results = Start-Job -ArgumentList $ModuleManifest, $objects {
            param($manifest, $given)
            Import-Module $manifest
            $given.NmrFid | Invoke-ReferenceDeconvolution
            $given.NmrFid | Invoke-ReferenceDeconvolution -Reference $given.LorentzianReference
            $given.LorentzianReference | Invoke-ReferenceDeconvolution
            $given.NmrFid | Invoke-ReferenceDeconvolution -Correction $given.NmrCorrection
            ConvertTo-NmrSpectrum -InputObject $given.NmrFid
            $given.NmrSpectrum | ConvertTo-NmrFid
        } | Receive-Job -Wait -AutoRemoveJob -ErrorAction Stop

        $results.Count | Should -Be $expected.Count
        0..($expected.Count - 1) | ForEach-Object { Assert-Same $results[$_] $expected[$_] }
    }

    It 'in ForEach-Object -Parallel' -Skip:($PSVersionTable.PSVersion.Major -lt 7) {
        $results = @($fid) * 4 | ForEach-Object -Parallel { Import-Module $using:ModuleManifest; $_ | Invoke-ReferenceDeconvolution }
        $results.Count | Should -Be 4
        $results | Export-Clixml TestDrive:/parallel.xml
        Import-Clixml TestDrive:/parallel.xml | ForEach-Object { Assert-Same $_ $spectrum }
    }
}
