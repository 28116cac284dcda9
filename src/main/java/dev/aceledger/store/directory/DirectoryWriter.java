package dev.aceledger.store.directory;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Directory;
import dev.aceledger.directory.DirectoryContents;
import dev.aceledger.format.record.InputFile;
import dev.aceledger.format.record.Rejection;
import dev.aceledger.store.db.BulkInsert;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.GlobalWriteLock;
import dev.aceledger.store.db.SourceLock;
import dev.aceledger.store.db.SqlFile;
import java.sql.Types;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Replaces what a directory holds, in one transaction. Only what changed is written, and the old state is kept. */
public final class DirectoryWriter {
    private static final SqlFile SQL = new SqlFile("directory/directory-loads");

    /**
     * Which directory a load is for.
     *
     * @param isNameGiven whether the user chose the name; if not, an earlier load of the same domain is replaced
     * @param source the server whose local accounts and groups these are
     */
    public record Target(
            String name,
            boolean isNameGiven,
            @Nullable String source,
            @Nullable Sid domain,
            @Nullable ShortName shortName) {}

    /** A domain's NetBIOS name. */
    public record ShortName(String text, boolean isGuess) {}

    /**
     * What was read, for the log.
     *
     * @param serverDomain the domain that a live server said it is in
     */
    public record LoadLog(
            List<InputFile> inputs,
            List<Rejection> rejected,
            List<Rejection> unresolved,
            @Nullable Sid serverDomain) {}

    /** What a load changed. */
    public record LoadResult(int loadId, String directory, boolean isFirst, long joined, long left) {}

    private record StoredDirectory(
            int id, String name, int sourceId, @Nullable String domain, boolean isNameGiven) {}

    private final Database database;
    private final DirectoryReader directories;

    public DirectoryWriter(Database database) {
        this.database = database;
        this.directories = new DirectoryReader(database);
    }

    /** A reader that, after a write, has the new state in memory. */
    public DirectoryReader directories() {
        return directories;
    }

    /**
     * Replaces the directory's contents.
     *
     * @param beforeWrite gets what the directory holds so far and the part of it that ends or changes. It may refuse the
     *     load by throwing.
     * @param beforeCommit runs last within the transaction, under the global write lock
     */
    public LoadResult replace(
            Target target,
            DirectoryContents contents,
            LoadLog loadLog,
            BiConsumer<DirectoryContents, DirectoryContents> beforeWrite,
            Consumer<LoadResult> beforeCommit) {
        LoadResult result = database.inTransaction(
                () -> replaceInTransaction(target, contents, loadLog, beforeWrite, beforeCommit));
        database.finishWrite(result.isFirst()
                || result.joined() + result.left() > contents.memberships().size() / 10);
        return result;
    }

    private LoadResult replaceInTransaction(
            Target target,
            DirectoryContents contents,
            LoadLog loadLog,
            BiConsumer<DirectoryContents, DirectoryContents> beforeWrite,
            Consumer<LoadResult> beforeCommit) {
        GlobalWriteLock.lock(database);
        int loadId = database.value(Integer.class, SQL.get("next-load"));
        int sourceId = target.source() == null ? 0 : SourceLock.idOf(database, target.source());
        List<StoredDirectory> all =
                database.sql(SQL.get("all")).query(StoredDirectory.class).list();
        Optional<StoredDirectory> earlier = find(all, target, sourceId);
        StoredDirectory directory = earlier.orElseGet(() -> add(all, target, sourceId, loadId));
        DirectoryContents before = new DirectoryReader(database).contentsOf(directory.id());
        DirectoryChanges changes = DirectoryChanges.between(before, contents);
        beforeWrite.accept(before, new DirectoryContents(changes.ended(), changes.left()));
        String name = describe(directory, target, all, before);
        boolean hasNewDomain = !Objects.equals(
                loadLog.serverDomain(), directories.serverDomainsAfter(loadId).get(sourceId));
        log(loadId, directory.id(), contents, loadLog);
        Directory.TokenBasis basisBefore = earlier.isPresent() && changes.affectTokens()
                ? DirectoryReader.onDemand(database).current().tokenBasis()
                : null;
        int firstNewTrustee = GlobalWriteLock.nextId(database, "trustee");
        Function<Sid, Integer> ids = new TrusteeIds(database).intern(changes.sids());
        new DirectoryEntryWriter(database).write(changes, ids, directory.id(), loadId);
        boolean hasRenamed = new ShortNameStore(database).correctGuesses();
        boolean hasResolved = sourceId == 0 && new PendingMembers(database).resolveAmong(contents);
        boolean needsRebuild = hasRenamed || hasResolved || hasNewDomain;
        if (needsRebuild || changes.affectFindings()) {
            GlobalWriteLock.setDirectoryLoad(database, loadId);
        }
        if (needsRebuild || changes.affectTokens()) {
            if (sourceId == 0 && !needsRebuild) {
                directories.assumeWritten(loadId, directory.id(), contents);
            }
            TokenWriter tokens = new TokenWriter(database, directories);
            if (!needsRebuild && directories.current().tokenBasis().equals(basisBefore)) {
                tokens.update(AffectedTrustees.of(database, changes, ids).headSet(firstNewTrustee));
                tokens.updateFrom(firstNewTrustee);
            } else {
                tokens.rebuild();
            }
        }
        DirectoryIndexWriter index = new DirectoryIndexWriter(database);
        index.addNames(changes, ids);
        index.storeOutline(directory.id(), sourceId != 0, contents);
        LoadResult written = new LoadResult(
                loadId,
                name,
                earlier.isEmpty(),
                changes.joined().size(),
                changes.left().size());
        beforeCommit.accept(written);
        return written;
    }

    private static Optional<StoredDirectory> find(List<StoredDirectory> all, Target target, int sourceId) {
        List<StoredDirectory> sameSource =
                all.stream().filter(stored -> stored.sourceId() == sourceId).toList();
        String domain = Objects.toString(target.domain(), null);
        if (!target.isNameGiven() && (sourceId != 0 || domain != null)) {
            return sameSource.stream()
                    .filter(stored -> sourceId != 0 || Objects.equals(domain, stored.domain()))
                    .findFirst();
        }
        return sameSource.stream()
                .filter(stored -> stored.name().equalsIgnoreCase(target.name()))
                .findFirst();
    }

    private StoredDirectory add(List<StoredDirectory> all, Target target, int sourceId, int loadId) {
        String domain = Objects.toString(target.domain(), null);
        String name = isTaken(all, target.name(), sourceId) && domain != null ? domain : target.name();
        int id = GlobalWriteLock.nextId(database, "directory");
        database.sql(SQL.get("add"))
                .param("id", id)
                .param("name", name)
                .param("source", sourceId == 0 ? null : sourceId, Types.SMALLINT)
                .param("domain", domain, Types.VARCHAR)
                .param("load", loadId)
                .update();
        return new StoredDirectory(id, name, sourceId, domain, target.isNameGiven());
    }

    private static boolean isTaken(List<StoredDirectory> all, String name, int sourceId) {
        return all.stream()
                .anyMatch(
                        stored -> stored.sourceId() == sourceId && stored.name().equalsIgnoreCase(name));
    }

    /** Stores the short name, and returns the directory's name. One that was named after its domain goes on following it. */
    private String describe(
            StoredDirectory directory, Target target, List<StoredDirectory> all, DirectoryContents before) {
        ShortName shortName = target.shortName();
        boolean followsDomain = shortName != null
                && !target.isNameGiven()
                && !directory.isNameGiven()
                && before.principals().stream()
                        .anyMatch(p -> p.shortDomainName().equals(Optional.of(directory.name())));
        String name = followsDomain && !isTaken(all, target.name(), 0) ? target.name() : directory.name();
        database.sql(SQL.get("describe"))
                .param("id", directory.id())
                .param("name", name)
                .param("given", target.isNameGiven() || directory.isNameGiven())
                .param("short", shortName == null ? null : shortName.text(), Types.VARCHAR)
                .param("guessed", shortName != null && shortName.isGuess())
                .update();
        return name;
    }

    private void log(int loadId, int directoryId, DirectoryContents contents, LoadLog loadLog) {
        String inputs = loadLog.inputs().stream()
                .map(input -> input.name() + " (" + input.size() + " bytes, SHA-256 " + input.sha256() + ")")
                .collect(Collectors.joining("; "));
        database.sql(SQL.get("log"))
                .params(
                        loadId,
                        directoryId,
                        BulkInsert.storable(inputs),
                        contents.principals().size())
                .params(
                        contents.memberships().size(),
                        loadLog.unresolved().size(),
                        loadLog.rejected().size())
                .param(Objects.toString(loadLog.serverDomain(), null))
                .update();
        BulkInsert rows = database.bulkInsert("directory_rejection (load_id, input, line, reason, raw)");
        Stream.concat(loadLog.rejected().stream(), loadLog.unresolved().stream())
                .forEach(record -> rows.add(
                        loadId,
                        BulkInsert.storable(record.input()),
                        record.line(),
                        BulkInsert.storable(record.reason()),
                        BulkInsert.storable(record.raw())));
        rows.flush();
    }
}
