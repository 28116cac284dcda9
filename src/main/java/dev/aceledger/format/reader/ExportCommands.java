package dev.aceledger.format.reader;

/** The commands that messages recommend. Each includes the top folder. */
final class ExportCommands {
    static final String GET_ACL = "@(Get-Item DIR) + @(Get-ChildItem DIR -Recurse -Force) | Select-Object FullName,"
            + " PSIsContainer, @{n='Sddl'; e={(Get-Acl -LiteralPath $_.FullName).Sddl}} | Export-Csv acl.csv"
            + " -NoTypeInformation -Encoding UTF8 (the script in docs/exports.md also handles long paths, links and"
            + " folders that cannot be listed)";

    static final String GET_NTFS_ACCESS = "@(Get-Item DIR) + @(Get-ChildItem DIR -Recurse -Force) | Get-NTFSAccess"
            + " | Export-Csv acl.csv -NoTypeInformation -Encoding UTF8";
    static final String ICACLS = "icacls DIR /save acl.txt /t /c";

    static final String SETACL =
            "SetACL -on DIR -ot file -actn list -lst \"f:sddl;w:d,s,o,g;i:y\" -rec cont_obj -ignoreerr -bckp acl.txt";

    static final String GET_SMB_SHARE = "Get-SmbShare | Export-Csv shares.csv -NoTypeInformation -Encoding UTF8";

    static final String REG_EXPORT =
            "reg export HKLM\\SYSTEM\\CurrentControlSet\\Services\\LanmanServer\\Shares shares.reg /y";

    private ExportCommands() {}
}
