package dev.aceledger.format.ace;

import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.ReadOptions;
import dev.aceledger.format.record.WellKnownNames;
import dev.aceledger.format.table.AceColumns;
import dev.aceledger.format.table.BooleanParser;
import dev.aceledger.format.table.Header;
import dev.aceledger.format.table.ObjectColumns;
import dev.aceledger.format.table.Row;
import dev.aceledger.tree.ObjectPath;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where a table of ACEs has each fact. Scripts name their columns freely, so some are found by their values. A column
 * is -1 if the table has none.
 *
 * @param list the column that holds all the ACEs of an object, if the table has a row for each object
 * @param hasApplyTo whether the column of inheritance flags holds the propagation flags too
 * @param hasPartialMasks whether an ACE may have more rights than its row shows
 */
public record AceRowLayout(
        AceColumns columns,
        int path,
        int objectType,
        int list,
        int aceType,
        int isInherited,
        int inheritanceFlags,
        int propagationFlags,
        boolean hasApplyTo,
        boolean hasPartialMasks) {
    /** These hold a path, but not the object's own. */
    private static final Pattern OTHER_PATH = Pattern.compile("inheritedfrom|parent|root|target");

    /** These hold an account or rights, but not those of the row's ACE. */
    private static final Pattern OTHER_ACCOUNT =
            Pattern.compile("owner|besitzer|eigent|propri|propiet|member|creat|author|by$|path");

    private static final Pattern OTHER_RIGHTS = Pattern.compile("share|smb|freigabe|effective|audit|deny|denied");
    private static final Pattern RIGHTS = Pattern.compile("right|mask|permission");
    private static final Pattern OUTCOME = Pattern.compile("status|result|error|shareaccess");
    private static final Pattern INHERITED =
            Pattern.compile("(?:is)?(?:ace|rule|access|permission|right)?s?(?:is)?inherited");
    private static final Pattern PROPAGATION = Pattern.compile("(?:(?:InheritOnly|NoPropagateInherit)[, ]*+)++");
    private static final Pattern ACCOUNT = Pattern.compile("S-1-[-\\d]++|[^\\\\/:]++\\\\[^\\\\/:]++");
    private static final Pattern POWERVIEW_RIGHT = Pattern.compile("Data/(?:List|Add)|Execute/Traverse");

    private static final Set<String> OBJECT_TYPES = Set.of("file", "folder", "directory", "dir");

    /**
     * Works out what each column holds.
     *
     * @param sample the first rows with this header
     */
    public static AceRowLayout of(Header header, List<Row> sample, ReadOptions options) {
        ColumnValues values = new ColumnValues(header, sample);
        int path = pathOf(header, values, options);
        AceColumns named = AceColumns.of(header);
        int list = named.lists()
                .filter(column -> values.any(column, AccessListParser::isList))
                .findFirst()
                .orElse(-1);
        AceColumns columns = list >= 0 || path < 0 || named.isShareAccess()
                ? named
                : new AceColumns(header, trusteeOf(named, values, path), named.sid(), rightsOf(named, values));
        int propagation = columns.propagationFlags() >= 0
                ? columns.propagationFlags()
                : values.find(column -> values.key(column).contains("propagat")
                        ? values.most(column, AceRowLayout::isFlagsOrNone)
                        : values.any(column, PROPAGATION.asMatchPredicate()));
        int inheritance = columns.inheritanceFlags() >= 0
                ? columns.inheritanceFlags()
                : values.find(column -> column != propagation
                        && values.any(column, RightsWords::namesFlags)
                        && values.most(column, AceRowLayout::isFlagsOrNone));
        int isInherited = values.any(columns.isInherited(), AceRowLayout::isBoolean)
                ? columns.isInherited()
                : values.findOnly(
                        column -> INHERITED.matcher(values.key(column)).matches()
                                && values.most(column, AceRowLayout::isBoolean));
        int objectType = values.find(column -> header.keys().get(column).endsWith("type")
                && values.most(column, text -> OBJECT_TYPES.contains(Header.key(text))));
        return new AceRowLayout(
                columns,
                path,
                objectType,
                list,
                aceTypeOf(columns, values),
                isInherited,
                inheritance,
                propagation,
                inheritance >= 0
                        && (values.key(inheritance).startsWith("appl")
                                || values.most(inheritance, RightsWords::isApplyTo)),
                hasPartialMasks(columns, values));
    }

    /** The layout of an ACE that is nested in a row, which has no path of its own. */
    static AceRowLayout ofNested(Header header) {
        AceColumns columns = AceColumns.of(header);
        return new AceRowLayout(
                columns,
                -1,
                -1,
                -1,
                columns.aceType(),
                columns.isInherited(),
                columns.inheritanceFlags(),
                columns.propagationFlags(),
                columns.inheritanceFlags() >= 0
                        && header.keys().get(columns.inheritanceFlags()).startsWith("appl"),
                false);
    }

    /** Whether the names of the columns, or their values, show that each row is an ACE. */
    public boolean hasAceInEachRow() {
        return list < 0
                && !AceColumns.hasOtherRights(columns.header())
                && (columns.hasAceInEachRow()
                        || (path >= 0 && columns.rights() >= 0 && (columns.trustee() >= 0 || columns.sid() >= 0)));
    }

    /** The columns from which a row's ACE is read. */
    public IntStream aceColumns() {
        return IntStream.of(
                        columns.trustee(),
                        columns.sid(),
                        columns.rights(),
                        aceType,
                        isInherited,
                        inheritanceFlags,
                        propagationFlags)
                .filter(column -> column >= 0);
    }

    /** What the ACEs of such rows do not tell. */
    public Set<ExportGap> aceGaps() {
        Set<ExportGap> gaps = EnumSet.noneOf(ExportGap.class);
        if (aceType < 0) {
            gaps.add(ExportGap.ACE_TYPE);
        }
        if (isInherited < 0) {
            gaps.add(ExportGap.INHERITED_FLAG);
        }
        if (hasPartialMasks) {
            gaps.add(ExportGap.PARTIAL_MASKS);
        }
        if (inheritanceFlags < 0 || (propagationFlags < 0 && !hasApplyTo)) {
            gaps.add(ExportGap.INHERITANCE_FLAGS);
        }
        return gaps;
    }

    private static int trusteeOf(AceColumns named, ColumnValues values, int path) {
        if (named.trustee() >= 0 || named.sid() >= 0 || !AceColumns.mayNameTrustee(named.header())) {
            return named.trustee();
        }
        return values.findOnly(column -> column != path
                && !OTHER_ACCOUNT.matcher(values.key(column)).find()
                && values.most(
                        column,
                        text -> ACCOUNT.matcher(text).matches()
                                || WellKnownNames.sidOf(text).isPresent())
                && values.mayDifferByAce(column, path));
    }

    /** A column called Access or Permission may hold Allow and Deny, with the rights in another. */
    private static int rightsOf(AceColumns named, ColumnValues values) {
        if (named.rights() >= 0 && !values.most(named.rights(), RightsWords::namesAceType)) {
            return named.rights();
        }
        return values.findOnly(column ->
                !OTHER_RIGHTS.matcher(values.key(column)).find()
                        && values.most(
                                column,
                                text -> RightsWords.namesRights(text)
                                        || (RightsWords.isNumber(text)
                                                && RIGHTS.matcher(values.key(column))
                                                        .find()
                                                && !values.key(column).contains("count"))));
    }

    private static int aceTypeOf(AceColumns columns, ColumnValues values) {
        int named = columns.aceType();
        if (columns.header().has("accesscontroltype") || values.most(named, RightsWords::namesAceType)) {
            return named;
        }
        return values.find(column ->
                !OUTCOME.matcher(values.key(column)).find() && values.most(column, RightsWords::namesAceType));
    }

    /**
     * PowerView's Get-PathAcl, and PowerHuntShares which is built on it, print the first of the simple rights that a mask
     * holds and drop the rest. They are known by their columns or their words. .NET puts a space after a comma; they do not.
     */
    private static boolean hasPartialMasks(AceColumns columns, ColumnValues values) {
        Header header = columns.header();
        boolean hasTheirColumns = header.has("filesystemrights")
                && header.has("identitysid", "shareaccess", "shareowner")
                && !header.has("isinherited", "inheritanceflags");
        return (hasTheirColumns || values.any(columns.rights(), POWERVIEW_RIGHT.asPredicate()))
                && !values.any(columns.rights(), text -> text.contains(", ") || RightsWords.isNumber(text));
    }

    private static int pathOf(Header header, ColumnValues values, ReadOptions options) {
        int named = ObjectColumns.of(header, options).path();
        Predicate<String> isAbsolute = text -> ObjectPath.isAbsolute(ObjectPath.withoutProvider(text));
        if (options.pathColumn() != null) {
            return named;
        }
        List<Integer> found = IntStream.range(0, header.width())
                .filter(column -> !OTHER_PATH.matcher(header.keys().get(column)).find()
                        || header.names().get(column).contains("\\"))
                .filter(column -> column != AceColumns.of(header).trustee() && values.most(column, isAbsolute))
                .boxed()
                .toList();
        int path;
        if (found.isEmpty() || found.contains(named)) {
            // Relative paths can be found only by the column's name, and Name alone does not say where an object is.
            path = named >= 0 && found.isEmpty() && header.keys().get(named).equals("name") ? -1 : named;
        } else {
            path = found.stream().allMatch(column -> values.areEqual(column, found.get(0))) ? found.get(0) : -1;
        }
        int leaf = values.find(column -> Set.of("name", "filename", "file", "itemname")
                .contains(header.keys().get(column)));
        return path >= 0 && leaf >= 0 && leaf != path && !values.endsWith(path, leaf) ? -1 : path;
    }

    private static boolean isBoolean(String text) {
        return BooleanParser.parse(text).isPresent();
    }

    private static boolean isFlagsOrNone(String text) {
        return text.equals("None") || RightsWords.namesFlags(text);
    }
}
