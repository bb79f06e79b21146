# A batch runs on several threads. None of that may show.

BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $names = 1..12 | ForEach-Object { 's{0:00}' -f $_ }
    foreach ($i in 1..12) {
        New-NmrFid 3.05 -Compound TSP -Shim 0.2, (0.2 * $i) -Noise 0.001 -Seed $i -PointCount (4096 * (1 + $i % 3)) -SweepWidthHz 3000 -CarrierPpm 2 |
            Export-NmrFid "$TestDrive/study/$($names[$i - 1])/1"
    }
    $names = $names | ForEach-Object { "${_}_1" }
}

Describe 'A batch' {
    It 'has the order and the results of one data set at a time' {
        $together = Import-NmrFid "$TestDrive/study" -Recurse | ConvertTo-NmrSpectrum | Invoke-ReferenceDeconvolution
        $together.Name | Should -Be $names
        foreach ($result in $together) {
            $alone = Import-NmrFid $result.Source | ConvertTo-NmrSpectrum | Invoke-ReferenceDeconvolution
            Measure-Difference $result $alone 3 3.1 | Should -Be 0
        }
    }

    It 'has finished with one path before the next is asked for, as a watched folder needs' {
        $events = New-Object Collections.ArrayList
        1..2 | ForEach-Object { $null = $events.Add('asked'); "$TestDrive/study" } | Import-NmrFid -Recurse | Invoke-ReferenceDeconvolution |
            Export-NmrSpectrum -Destination "$TestDrive/streamed" -Format NmrPipe -PassThru -WarningAction SilentlyContinue |
            ForEach-Object { $null = $events.Add('written') }
        $events | Should -Be (@('asked') + @('written') * 12 + 'asked' + @('written') * 12)
    }

    It 'keeps a pipeline variable, or one set on the way, in step with the results' {
        Import-NmrFid "$TestDrive/study" -Recurse -PipelineVariable raw | Invoke-ReferenceDeconvolution | ForEach-Object { $raw.Name } | Should -Be $names
        Import-NmrFid "$TestDrive/study" -Recurse | ForEach-Object { ($raw = $_) } | Invoke-ReferenceDeconvolution | ForEach-Object { $raw.Name } | Should -Be $names
    }

    It 'has written everything before a bad data set, and nothing after, when an error stops it' {
        Copy-Item "$TestDrive/study" "$TestDrive/damaged" -Recurse
        Set-Content "$TestDrive/damaged/s07/1/fid" 'cut short'
        { Import-NmrFid "$TestDrive/damaged" -Recurse -ErrorAction Stop | Invoke-ReferenceDeconvolution | Export-NmrSpectrum -Destination "$TestDrive/stopped" } |
            Should -Throw -ErrorId 'DamagedFile,*'
        (Get-ChildItem "$TestDrive/stopped" -Force).BaseName | Should -Be $names[0..5]
    }

    It 'can be cut short from downstream' {
        (Import-NmrFid "$TestDrive/study" -Recurse | Invoke-ReferenceDeconvolution | Select-Object -First 2).Name | Should -Be $names[0..1]
    }
}
