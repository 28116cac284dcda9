package dev.aceledger.store.finding;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.tree.PathKey;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Violations of one rule, gathered at the object where they start. */
public record Finding(PathKey key, String path, Finding.Kind kind, String detail, long objectsAffected) {
    /** The order in which a walk leaves the objects. */
    public static final Comparator<Finding> WALK_ORDER =
            Comparator.comparing(finding -> finding.key().subtreeEnd(), Arrays::compareUnsigned);

    /**
     * What makes two findings at one path the same.
     *
     * @param policy the broken policy's name, for the rule {@code policy}
     */
    public record Kind(
            String rule,
            Severity severity,
            @Nullable String sid,
            @Nullable String policy) {}

    public Finding lowered() {
        Kind lower = new Kind(kind.rule(), kind.severity().lowered(), kind.sid(), kind.policy());
        return new Finding(key, path, lower, detail + " Every share that leads here is tighter.", objectsAffected);
    }

    public Finding withObjectsAffected(long objects) {
        return new Finding(key, path, kind, detail, objects);
    }

    public List<String> toFields() {
        return List.of(
                key.toHex(),
                path,
                kind.rule(),
                kind.severity().name(),
                requireNonNullElse(kind.sid(), ""),
                requireNonNullElse(kind.policy(), ""),
                detail,
                String.valueOf(objectsAffected));
    }

    public static Finding ofFields(List<String> fields) {
        String sid = fields.get(4).isEmpty() ? null : fields.get(4);
        String policy = fields.get(5).isEmpty() ? null : fields.get(5);
        Kind kind = new Kind(fields.get(2), Severity.valueOf(fields.get(3)), sid, policy);
        return new Finding(
                PathKey.ofHex(fields.get(0)), fields.get(1), kind, fields.get(6), Long.parseLong(fields.get(7)));
    }

    /** The key of the path whose {@link PathKey#subtreeEnd()} this is. */
    static PathKey keyBefore(byte[] subtreeEnd) {
        return PathKey.ofBytes(Arrays.copyOf(subtreeEnd, subtreeEnd.length - 1));
    }

    static Finding read(ResultSet row) throws SQLException {
        return new Finding(
                keyBefore(row.getBytes("subtree_end")),
                row.getString("path"),
                new Kind(
                        row.getString("rule"),
                        Severity.parse(row.getString("severity")),
                        row.getString("sid"),
                        row.getString("policy")),
                row.getString("detail"),
                row.getLong("objects_affected"));
    }
}
