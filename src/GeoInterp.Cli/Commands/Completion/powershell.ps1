# Completes geointerp in PowerShell. Put this in $PROFILE:
#   geointerp completion powershell | Out-String | Invoke-Expression
Register-ArgumentCompleter -Native -CommandName geointerp -ScriptBlock {
    param($start, $command, $cursor)
    $before = @($command.CommandElements | Select-Object -Skip 1 |
        Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
    & $command.GetCommandName() "__complete=$start" @before 2>$null
}
