# Gives one line for each thing that a script or a C# program can depend on, in the imported module.

function Format-Type([type] $Type) { $Type.ToString() -replace '`\d+' -replace '\bSystem\.(\w+\.)*' }

function Format-Signature($Method) {
    $parameters = $Method.GetParameters() | ForEach-Object { "$(Format-Type $_.ParameterType) $($_.Name)$(if ($_.IsOptional) { '?' })" }
    "($($parameters -join ', '))"
}

function Get-CommandSurface($Command) {
    "$Command"
    $Command.OutputType | ForEach-Object { "$Command returns $($_.Name)" }
    foreach ($parameter in $Command.Parameters.Values) {
        if ([Management.Automation.Cmdlet]::CommonParameters -contains $parameter.Name) { continue }
        $sets = $parameter.ParameterSets.Values
        $traits = @(
            Format-Type $parameter.ParameterType
            if ($sets.IsMandatory -contains $true) { 'mandatory' }
            $sets.Position | Where-Object { $_ -ge 0 } | Select-Object -Unique | ForEach-Object { "position $_" }
            if ($sets.ValueFromPipeline -contains $true) { 'from pipeline' }
            if ($sets.ValueFromPipelineByPropertyName -contains $true) { 'from property' }
            $parameter.Aliases | ForEach-Object { "alias $_" }
            $parameter.Attributes.ValidValues | Where-Object { $_ } | ForEach-Object { "choice $_" }
        )
        "$Command -$($parameter.Name): $($traits -join ', ')"
    }
}

function Get-TypeSurface([type] $Type) {
    "$Type : $(Format-Type $Type.BaseType)"
    foreach ($member in $Type.GetMembers('Public, Instance, Static, DeclaredOnly')) {
        if ($member.IsSpecialName -and $member.MemberType -ne 'Constructor') { continue }
        $name = "$Type.$($member.Name)"
        switch ($member.MemberType) {
            Constructor { "$Type.new$(Format-Signature $member)" }
            Property { "${name}: $(Format-Type $member.PropertyType)$(if ($member.GetSetMethod()) { ', settable' })" }
            Field { if ($member.IsLiteral) { "$name = $($member.GetRawConstantValue())" } else { "${name}: $(Format-Type $member.FieldType)" } }
            Method {
                if (-not $member.IsDefined([Runtime.CompilerServices.CompilerGeneratedAttribute], $false)) {
                    "$name$(Format-Signature $member): $(Format-Type $member.ReturnType)"
                }
            }
        }
    }
}

$commands = Get-Command -Module RefDcon
$types = @([RefDcon.NmrFid].Assembly.GetExportedTypes()) + $commands[0].ImplementingType.Assembly.GetExportedTypes() |
    Where-Object { -not $_.IsSubclassOf([Management.Automation.Cmdlet]) }
[string[]] $lines = @($commands | ForEach-Object { Get-CommandSurface $_ }) + @($types | ForEach-Object { Get-TypeSurface $_ })
[Array]::Sort($lines, [StringComparer]::Ordinal)
$lines
