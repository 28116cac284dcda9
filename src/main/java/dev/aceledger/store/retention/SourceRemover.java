package dev.aceledger.store.retention;

import dev.aceledger.directory.DirectoryContents;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.GlobalWriteLock;
import dev.aceledger.store.db.SourceLock;
import dev.aceledger.store.db.SqlFile;
import dev.aceledger.store.directory.DirectoryWriter;
import dev.aceledger.store.load.PendingScan;
import dev.aceledger.store.load.UnusedRows;
import dev.aceledger.store.scan.ShareRootWriter;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.tree.PathKey;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Removes a source or a directory that was loaded by mistake or no longer exists. */
public record SourceRemover(Database database, Runnable beforeCommit) {
    private static final SqlFile SQL = new SqlFile("retention/source-removal");
    private static final List<String> SOURCE_STEPS =
            List.of("unpublish", "drop-findings", "drop-boundaries", "drop-versions", "drop-folders");

    /** A directory. {@code source} is the server whose local accounts it holds, or null for a domain. */
    public record LoadedDirectory(String name, @Nullable String source) {}

    /** The directories that are not empty. */
    public static List<LoadedDirectory> directoriesIn(Database database) {
        return database.sql(SQL.get("directories")).query(LoadedDirectory.class).list();
    }

    /** Drops every scan of the source, published or not. Its local accounts stay, as a directory. */
    public void removeSource(String name) {
        List<String> known = database.texts(SQL.get("sources"));
        if (known.stream().map(PathKey::fold).noneMatch(PathKey.fold(name)::equals)) {
            throw new InvalidRequestException(
                    "unknown source '" + name + "'. Known: " + (known.isEmpty() ? "none" : String.join(", ", known)));
        }
        try (SourceLock source = SourceLock.take(database, name)) {
            PendingScan.find(source).ifPresent(PendingScan::discard);
            source.write(() -> {
                GlobalWriteLock.lock(database);
                new HistoryPruner(database).dropScans(Map.of("source", source.sourceId(), "kept", Integer.MAX_VALUE));
                SOURCE_STEPS.forEach(step -> database.sql(SQL.get(step))
                        .param("source", source.sourceId())
                        .update());
                new ShareRootWriter(database).rewrite(source.sourceId(), warning -> {});

                beforeCommit.run();
            });
        }
        UnusedRows.dropDescriptors(database);
        database.finishWrite(true);
    }

    /** Empties the directory by loading empty contents. Earlier scans keep the memberships that they had. */
    public void removeDirectory(String name) {
        List<LoadedDirectory> all = directoriesIn(database);
        List<LoadedDirectory> named =
                all.stream().filter(each -> each.name().equalsIgnoreCase(name)).toList();
        if (named.size() != 1) {
            throw new InvalidRequestException((named.isEmpty() ? "unknown" : "ambiguous") + " directory '" + name
                    + "'. Loaded: " + all.stream().map(LoadedDirectory::name).collect(Collectors.joining(", ")));
        }
        new DirectoryWriter(database)
                .replace(
                        new DirectoryWriter.Target(name, true, named.get(0).source(), null, null),
                        new DirectoryContents(List.of(), List.of()),
                        new DirectoryWriter.LoadLog(List.of(), List.of(), List.of(), null),
                        (before, ending) -> {},
                        outcome -> beforeCommit.run());
    }
}
