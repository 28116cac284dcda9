package dev.aceledger.output;

import dev.aceledger.access.Right;
import dev.aceledger.directory.Principal;
import dev.aceledger.query.WhereCanQuery;
import dev.aceledger.share.ServedFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The rows of {@code where-can}. */
public final class WhereCanRows {
    private WhereCanRows() {}

    /** Returns the notes that go with them. */
    public static List<String> print(WhereCanQuery query, Right right, boolean isEachObject, RowWriter.Output output) {
        RowWriter rows = output.begin("source,path,object_type,objects,exceptions,is_certain");
        long[] objects = {0};
        query.forEach(region -> {
            rows.row(
                    region.top().snapshot().source(),
                    region.top().listedPath(),
                    region.top().entry().type().label(),
                    region.objects(),
                    region.exceptions(),
                    region.isCertain());
            objects[0] += region.objects();
        });
        rows.finish();
        return notesOn(query, right, isEachObject, objects[0]);
    }

    private static List<String> notesOn(WhereCanQuery query, Right right, boolean isEachObject, long objects) {
        Principal who = query.principal();
        Principal other = query.butNot();
        ServedFolder share = query.share();
        List<String> notes = new ArrayList<>();
        notes.add((who.isAccount() ? "" : "A member of just ") + who.name() + " can "
                + Phrases.action(right, String.format(Locale.ROOT, "%,d object(s)", objects))
                + (other == null ? "." : " where " + other.name() + " cannot.")
                + (isEachObject || objects == 0 ? "" : " Exceptions are subfolders and files where access differs."));
        if (who.isClosed()) {
            notes.add(who.name() + " " + who.whyClosed());
        }
        notes.add(
                share == null
                        ? (query.hasUncPaths()
                                ? "A UNC path counts its share's DACL too, where that is loaded. Any other is NTFS alone."
                                : "This is NTFS alone: a share may allow less.")
                        : "Through the share " + share.shareEntry().path() + ": both its DACL and NTFS count.");
        notes.addAll(query.notesOnCoverage());
        return notes;
    }
}
