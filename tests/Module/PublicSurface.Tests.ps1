BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'The public surface' {
    BeforeAll {
        $released = [IO.File]::ReadAllLines("$PSScriptRoot/PublicSurface.txt")
        $built = & "$RepositoryRoot/src/Build/Get-PublicSurface.ps1"
    }

    It 'has lost nothing that users may depend on' {
        $released | Where-Object { $_ -cnotin $built } | Should -BeNullOrEmpty
    }

    It 'has gained nothing by accident' {
        $built | Where-Object { $_ -cnotin $released } | Should -BeNullOrEmpty -Because 'build.ps1 Generate records what is meant to be public'
    }

    It 'shows no type of a dependency' {
        $built -match 'MathNet|OxyPlot' | Should -BeNullOrEmpty
    }

    It 'is what the manifest exports' {
        $compiled = (Get-Command Import-NmrFid).ImplementingType.Assembly.GetExportedTypes() |
            ForEach-Object { $_.GetCustomAttributes([Management.Automation.CmdletAttribute], $false) } |
            ForEach-Object { "$($_.VerbName)-$($_.NounName)" }
        (Import-PowerShellDataFile -LiteralPath $ModuleManifest).CmdletsToExport | Sort-Object | Should -Be ($compiled | Sort-Object)
    }
}
