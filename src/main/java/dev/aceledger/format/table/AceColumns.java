package dev.aceledger.format.table;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The columns of a table that lists ACEs, as far as their names tell; -1 if there is no such column. */
public record AceColumns(Header header, int trustee, int sid, int rights) {
    private static final String[] TRUSTEE_KEYS = {
        "identityreference",
        "identityreferencevalue",
        "identity",
        "groupuser",
        "usergroup",
        "grouporuser",
        "userorgroup",
        "usersgroups",
        "groupsusers",
        "adgrouporuser",
        "aduserorgroup",
        "trustee",
        "trusteename",
        "securityprincipal",
        "identityname"
    };

    /** These can also be columns of a list of accounts. */
    private static final String[] ACCOUNT_KEYS = {
        "account", "accountname", "principal", "principalname", "user", "username", "group", "groupname", "adgroup",
        "securitygroup", "benutzer", "gruppe", "benutzergruppe", "konto", "identität", "utilisateur", "groupe",
                "compte",
        "identité", "usuario", "usuário", "grupo", "identidad", "utente", "gebruiker", "groep", "пользователь"
    };

    private static final String[] SID_KEYS = {"identitysid", "trusteesid", "accountsid", "principalsid", "sid"};
    private static final String[] RIGHTS_KEYS = {
        "filesystemrights", "accessrights", "accessright", "accessmask", "ntfsrights"
    };

    private static final String[] PERMISSION_KEYS = {
        "permissions", "permission", "rights", "right", "ntfspermissions", "ntfspermission", "accesslevel",
                "permissionlevel",
        "access", "rechte", "berechtigung", "berechtigungen", "zugriffsrechte", "droits", "autorisations", "permisos",
        "permissões", "permissao", "permessi", "rechten", "права"
    };

    private static final String[] TYPE_KEYS = {"accesscontroltype", "accesstype", "acetype", "controltype", "allowdeny"
    };

    /** A cell of these holds all the ACEs of an object, one on each line. */
    private static final String[] LIST_KEYS = {"access", "accesstostring", "accessrules", "permissions", "acl"};

    public static AceColumns of(Header header) {
        int trustee = header.find(TRUSTEE_KEYS);
        if (trustee < 0 && mayNameTrustee(header)) {
            trustee = header.find(ACCOUNT_KEYS);
        }
        int rights = header.has(RIGHTS_KEYS) ? header.find(RIGHTS_KEYS) : header.find(PERMISSION_KEYS);
        return new AceColumns(header, trustee, header.find(SID_KEYS), rights);
    }

    /** With a column for the group and one for its user, it is open which of them the ACE names. */
    public static boolean mayNameTrustee(Header header) {
        return !(header.has("user", "username") && header.has("group", "groupname")) && !header.has("accesstostring");
    }

    /** Whether the rights are those of another kind of object than a file. */
    public static boolean hasOtherRights(Header header) {
        return header.has("activedirectoryrights", "registryrights");
    }

    /** Whether the rows hold ACEs of files, folders or shares: one in each row, or all of an object's in one cell. */
    public static boolean fits(Header header) {
        if (hasOtherRights(header)) {
            return false;
        }
        return of(header).hasAceInEachRow()
                || header.has("accesstostring")
                || (header.has(LIST_KEYS) && ObjectColumns.hasFullPath(header));
    }

    public boolean hasAceInEachRow() {
        return (trustee >= 0 || sid >= 0)
                && rights >= 0
                && (header.has(TRUSTEE_KEYS)
                        || header.has(RIGHTS_KEYS)
                        || header.has(TYPE_KEYS)
                        || ObjectColumns.hasFullPath(header)
                        || header.has(
                                "folder",
                                "foldername",
                                "directory",
                                "pfad",
                                "ordner",
                                "chemin",
                                "dossier",
                                "ruta",
                                "carpeta"));
    }

    /** Whether the rows are those of Get-SmbShareAccess. */
    public boolean isShareAccess() {
        return header.has("accessright")
                && !header.has("filesystemrights", "fullname", "inheritanceflags")
                && ShareColumns.of(header).name() >= 0;
    }

    public int aceType() {
        return header.find(TYPE_KEYS);
    }

    /** The columns that may hold a list of ACEs, the most complete first. */
    public IntStream lists() {
        return Arrays.stream(LIST_KEYS).mapToInt(header::find).filter(column -> column >= 0);
    }

    public int isInherited() {
        return header.find("isinherited", "inherited", "vererbt", "geerbt", "hérité", "heredado");
    }

    public int inheritanceFlags() {
        return header.find("inheritanceflags", "inheritanceflag", "inheritedflags", "appliesto", "applyto");
    }

    public int propagationFlags() {
        return header.find("propagationflags", "propagationflag", "propagation");
    }

    public int isProtected() {
        return header.find(
                "areaccessrulesprotected",
                "isprotected",
                "protected",
                "inheritancedisabled",
                "inheritanceblocked",
                "inheritancebroken");
    }

    public int isInheritanceEnabled() {
        return header.find("inheritanceenabled", "isinheritanceenabled", "accessinheritanceenabled");
    }
}
