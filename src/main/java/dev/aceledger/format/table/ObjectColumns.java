package dev.aceledger.format.table;

import dev.aceledger.format.record.InputText;
import dev.aceledger.format.record.ReadOptions;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The index of the column for each property of an object; -1 if there is no such column. */
public record ObjectColumns(
        Header header,
        ReadOptions options,
        int path,
        int descriptor,
        int type,
        int isFolder,
        int sharePath,
        int owner,
        int error) {
    private static final String[] FULL_PATH_KEYS = {
        "path",
        "fullname",
        "fullpath",
        "pspath",
        "filepath",
        "folderpath",
        "directorypath",
        "objectpath",
        "itempath",
        "uncpath",
        "literalpath",
        "dn",
        "distinguishedname"
    };
    private static final String[] PARTIAL_PATH_KEYS = {
        "folder", "directory", "foldername", "directoryname", "location", "filename", "file", "object", "name"
    };
    private static final String[] DESCRIPTOR_KEYS = {
        "descriptor",
        "sddl",
        "securitydescriptor",
        "ntsecuritydescriptor",
        "sddlstring",
        "securitydescriptorsddl",
        "securitydescriptorsddlform",
        "securitydescriptorbinaryform",
        "aclsddl",
        "sd"
    };

    public static ObjectColumns of(Header header, ReadOptions options) {
        int path = header.has(FULL_PATH_KEYS) ? header.find(FULL_PATH_KEYS) : header.find(PARTIAL_PATH_KEYS);
        return new ObjectColumns(
                header,
                options,
                chosen(header, options.pathColumn(), path),
                chosen(header, options.descriptorColumn(), header.find(DESCRIPTOR_KEYS)),
                chosen(header, options.typeColumn(), header.find("type", "objecttype", "itemtype")),
                header.find("psiscontainer", "iscontainer", "isdirectory", "isfolder", "isdir"),
                header.find("sharepath"),
                header.find("owner", "ownername"),
                header.find("error", "errormessage"));
    }

    /** Whether the header is that of a known permission report, which has no descriptors. */
    static boolean isReportWithoutDescriptors(Header header) {
        return isAceList(header) || AceColumns.fits(header) || isSdsList(header);
    }

    /** Whether each row is one ACE by account name, as in the Access property of Get-Acl. */
    public static boolean isAceList(Header header) {
        return header.has(
                "identityreference",
                "filesystemrights",
                "accesscontroltype",
                "accessrights",
                "activedirectoryrights",
                "registryrights",
                "accesstostring");
    }

    /** Whether the table is MFTECmd's summary of the NTFS $SDS stream. */
    public static boolean isSdsList(Header header) {
        return header.has("daclacecount", "uniquedaclacetypes");
    }

    /** The column that an option gives by number, counting from 1, or -1. */
    static int numbered(@Nullable String option) {
        return option != null && option.matches("[1-9][0-9]{0,4}") ? Integer.parseInt(option) - 1 : -1;
    }

    /** The column that explains a row of what the export does not cover. */
    public int detail() {
        return header.find("detail");
    }

    /** The column of the wildcard that limits such a row. */
    public int pattern() {
        return header.find("pattern");
    }

    public boolean isUsable() {
        String typeColumn = options.typeColumn();
        return path >= 0 && descriptor >= 0 && (type >= 0 || typeColumn == null || typeColumn.equalsIgnoreCase("none"));
    }

    /** Whether several columns, such as Folder and Name, could each be the path or a part of it. */
    public boolean isPathAmbiguous() {
        return options.pathColumn() == null
                && !header.has(FULL_PATH_KEYS)
                && Arrays.stream(PARTIAL_PATH_KEYS).filter(header::has).count() > 1;
    }

    /** Says which required column is missing. */
    public String describeMissing() {
        if (descriptor < 0) {
            return describeMissing("descriptor", options.descriptorColumn());
        }
        return path < 0 ? describeMissing("path", options.pathColumn()) : describeMissing("type", options.typeColumn());
    }

    private static String describeMissing(String role, @Nullable String option) {
        return option == null ? "has no " + role + " column" : "has no column " + InputText.quote(option);
    }

    private static int chosen(Header header, @Nullable String option, int detected) {
        if (option == null) {
            return detected;
        }
        int exact = header.names().indexOf(option);
        int named = exact >= 0 || Header.key(option).isEmpty() ? exact : header.find(Header.key(option));
        return named >= 0 || numbered(option) >= header.width() ? named : numbered(option);
    }

    static boolean hasFullPath(Header header) {
        return header.has(FULL_PATH_KEYS);
    }
}
