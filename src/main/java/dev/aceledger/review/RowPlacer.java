package dev.aceledger.review;

import dev.aceledger.access.Right;
import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Rights;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.PrincipalNames;
import dev.aceledger.evaluation.Estate;
import dev.aceledger.evaluation.Inventory;
import dev.aceledger.evaluation.Place;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.evaluation.ScanChoice;
import dev.aceledger.finding.acl.AceWording;
import dev.aceledger.finding.rule.Rules;
import dev.aceledger.format.record.InputText;
import dev.aceledger.format.review.ReviewRow;
import dev.aceledger.format.review.ReviewRow.Column;
import dev.aceledger.query.PathResolver;
import dev.aceledger.store.review.ReviewEntry;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.TextEscaper;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the object, the principal and the ACE that a row is about, in the latest scans. */
final class RowPlacer {

    /** @param mask the rights that the row is about; all, where its ACE has gone since the report */
    record Placement(Place object, ReviewEntry.Key key, int mask) {}

    /** The objects at a path, or why there are none. */
    private record Lookup(List<Place> objects, String failure) {}

    private final Estate estate;

    private final BoundedCache<List<String>, Lookup> lookups;

    RowPlacer(Inventory inventory) {
        this.estate = inventory.estate(ScanChoice.LATEST);
        this.lookups = new BoundedCache<>(
                inventory.budget(), (path, lookup) -> 500 + 6 * path.get(1).length());
    }

    /** @throws InvalidRequestException with the reason, if the row cannot be placed */
    Placement place(ReviewRow row) {
        List<Place> objects = objectsOf(row);
        Sid sid = principalOf(row, objects.get(0).scan());
        if (!row.cell(Column.RULE).isEmpty()) {
            String rule = Rules.named(row.cell(Column.RULE));
            // A share and the folder that it serves can have one path, and a finding does not say which it is about.
            Place object = objects.stream()
                    .min(Comparator.comparing((Place each) -> acesOf(each).stream()
                                    .noneMatch(ace -> ace.getSID().equals(sid)))
                            .thenComparing(RowPlacer::isShare))
                    .orElseThrow();
            return new Placement(object, ReviewEntry.Key.ofFinding(sid, rule), maskOf(rule));
        }
        boolean wantsShare = row.cell(Column.OBJECT_TYPE).equalsIgnoreCase(ObjectType.SHARE.label());
        return placeAce(
                row,
                objects.stream()
                        .filter(each -> isShare(each) == wantsShare)
                        .findFirst()
                        .orElse(objects.get(0)),
                sid);
    }

    private static Placement placeAce(ReviewRow row, Place object, Sid sid) {
        ObjectType type = object.entry().type();
        String group = TextEscaper.unescape(row.cell(Column.THROUGH_GROUP));
        String trustee = group.isEmpty() ? sid.toString() : trusteeNamed(group, object);
        for (Ace ace : acesOf(object)) {
            String rights = ace.getRightsText(type);
            String appliesTo = AceWording.appliesTo(ace, type);
            if (ace.getSID().toString().equals(trustee)
                    && says(row, Column.TYPE, AceWording.typeOf(ace))
                    && says(row, Column.RIGHTS, rights)
                    && says(row, Column.APPLIES_TO, appliesTo)) {
                return new Placement(
                        object,
                        ReviewEntry.Key.ofAce(sid, ace.getSID(), AceWording.typeOf(ace), rights, appliesTo),
                        Rights.mapGeneric(ace.getAccessMask(), type));
            }
        }
        return new Placement(
                object,
                new ReviewEntry.Key(
                        sid,
                        trustee,
                        "",
                        storable(row, Column.TYPE),
                        storable(row, Column.RIGHTS),
                        storable(row, Column.APPLIES_TO)),
                Rights.FILE_ALL);
    }

    private List<Place> objectsOf(ReviewRow row) {
        if (row.cell(Column.PATH).isEmpty()) {
            throw new InvalidRequestException("it has no path");
        }
        String source = TextEscaper.unescape(row.cell(Column.SOURCE));
        String exact = row.exactCell(Column.PATH);
        Lookup lookup = lookups.get(List.of(source, exact), unused -> {
            PathResolver paths = new PathResolver(estate.limitedTo(source.isEmpty() ? null : source));
            String failure = "";
            for (String path : new LinkedHashSet<>(
                    List.of(TextEscaper.unescape(exact), exact, TextEscaper.unescape(row.cell(Column.PATH))))) {
                try {
                    return new Lookup(paths.find(path), "");
                } catch (InvalidRequestException e) {
                    failure = String.valueOf(e.getMessage());
                }
            }
            return new Lookup(List.of(), failure);
        });
        if (lookup.objects().isEmpty()) {
            throw new InvalidRequestException(lookup.failure());
        }
        return lookup.objects();
    }

    /** The SID decides, so that a renamed account is still found. */
    private static Sid principalOf(ReviewRow row, Scan scan) {
        String name = TextEscaper.unescape(row.cell(Column.PRINCIPAL));
        String sidText = row.cell(Column.SID);
        if (sidText.isEmpty() && name.isEmpty()) {
            throw new InvalidRequestException(
                    row.cell(Column.RULE).isEmpty()
                            ? "it names no principal"
                            : "this finding is about no principal: decide on the object's rows in the access review, or waive it");
        }
        if (sidText.startsWith("<") && sidText.endsWith(">")) {
            // The report knew only a name, which may have been matched to an account since.
            String reported = TextEscaper.unescape(sidText.substring(1, sidText.length() - 1));
            if (!name.isEmpty() && !name.equalsIgnoreCase(reported)) {
                throw mismatch(name, InputText.quote(reported));
            }
            return scan.names().require(reported);
        }
        if (sidText.isEmpty()) {
            return scan.names().findOne(name).orElseGet(() -> scan.names().require(name));
        }
        Sid sid = PrincipalNames.asSid(sidText)
                .orElseThrow(() -> new InvalidRequestException(InputText.quote(sidText) + " is not a SID"));
        Set<Sid> named = name.isEmpty() ? Set.of() : scan.names().find(name);
        if (!named.isEmpty() && !named.contains(sid) && !scan.nameOf(sid).equalsIgnoreCase(name)) {
            throw mismatch(name, sid.toString());
        }
        return scan.names().require(sidText);
    }

    private static InvalidRequestException mismatch(String name, String sid) {
        return new InvalidRequestException(
                InputText.quote(name) + " is not " + sid + ": was a column sorted without the others?");
    }

    /** The group's SID, or its name if it is known no more. */
    private static String trusteeNamed(String group, Place object) {
        return acesOf(object).stream()
                .map(Ace::getSID)
                .filter(sid -> object.scan().nameOf(sid).equalsIgnoreCase(group))
                .findFirst()
                .or(() -> object.scan().names().findOne(group))
                .map(Sid::toString)
                .orElse(InputText.storable(group));
    }

    private static List<Ace> acesOf(Place object) {
        return object.descriptor().dacl().aces();
    }

    private static int maskOf(String rule) {
        return switch (rule) {
            case "open-read" -> Right.READ.mask();
            case "open-write" -> Right.WRITE.mask();
            case "can-change-permissions" -> Right.CHANGE_PERMISSIONS.mask();
            default -> Rights.FILE_ALL;
        };
    }

    private static boolean says(ReviewRow row, Column column, String words) {
        return TextEscaper.unescape(row.cell(column)).equalsIgnoreCase(words);
    }

    private static String storable(ReviewRow row, Column column) {
        return InputText.storable(TextEscaper.unescape(row.cell(column)));
    }

    private static boolean isShare(Place object) {
        return object.entry().type() == ObjectType.SHARE;
    }
}
