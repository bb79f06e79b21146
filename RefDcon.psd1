@{
    ModuleVersion        = '1.0.0'
    GUID                 = '6f0c3b0e-52d7-4a5c-9d0b-7e1c84a9f3d2'
    Author               = 'RefDcon contributors'
    Description          = 'NMR reference deconvolution and 1D processing.'
    PowerShellVersion    = '5.1'
    CompatiblePSEditions = 'Desktop', 'Core'
    RequiredAssemblies   = '.build/module/RefDcon.Core.dll', '.build/module/RefDcon.PowerShell.dll'
    # Get-Help looks beside a nested module, but for a root module only beside this file.
    NestedModules        = '.build/module/RefDcon.PowerShell.dll'
    ScriptsToProcess     = '.build/module/about_RefDcon.ps1'
    TypesToProcess       = '.build/module/RefDcon.types.ps1xml'
    FormatsToProcess     = @(
        '.build/module/Signals.format.ps1xml'
        '.build/module/Measurements.format.ps1xml'
    )
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    CmdletsToExport      = @(
        'ConvertTo-NmrBucketTable'
        'ConvertTo-NmrFid'
        'ConvertTo-NmrSpectrum'
        'Edit-LorentzianReference'
        'Export-LorentzianReference'
        'Export-NmrCorrection'
        'Export-NmrFid'
        'Export-NmrPlot'
        'Export-NmrSpectrum'
        'Find-NmrPeak'
        'Import-LorentzianReference'
        'Import-NmrCorrection'
        'Import-NmrFid'
        'Import-NmrSpectrum'
        'Invoke-NmrApodization'
        'Invoke-NmrBaselineCorrection'
        'Invoke-NmrCalibration'
        'Invoke-NmrLinearPrediction'
        'Invoke-NmrPhaseCorrection'
        'Invoke-ReferenceDeconvolution'
        'Measure-NmrIntegral'
        'Measure-NmrLineshape'
        'New-LorentzianReference'
        'New-NmrFid'
        'Show-NmrSpectrum'
        'Test-NmrReference'
        'Watch-NmrFolder'
    )
}
