package dev.aceledger.web.session;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.query.browse.PersonalAccess;
import dev.aceledger.query.browse.ScanMarks;
import dev.aceledger.query.browse.ScanOutline;
import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.ReadTransaction;
import dev.aceledger.store.finding.FindingReader;
import dev.aceledger.store.finding.PoliciesAndWaivers;
import dev.aceledger.store.finding.PolicyStore;
import dev.aceledger.store.scan.SnapshotReader;
import dev.aceledger.store.scan.StoredInventory;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.tree.Snapshot;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Supplier;

/** One state of the inventory, with what was worked out from it. One thread at a time may use it. */
public final class Session {

    private static final int MAX_ANSWERS = 6;

    /** All that the cached answers rest on. The date is there since waivers expire. */
    record State(
            List<Snapshot> latest, List<FindingReader.ScanRun> runs, PoliciesAndWaivers policies, LocalDate today) {
        static State of(Database database) {
            return new State(
                    new SnapshotReader(database).latest(),
                    new FindingReader(database).scanRuns(),
                    new PolicyStore(database).read(),
                    LocalDate.now(ZoneId.systemDefault()));
        }
    }

    private record Person(Scan scan, Sid sid) {}

    private final Database database;
    private final State state;
    private final ScanIndexes indexes;

    private final StoredInventory inventory;

    private final BoundedCache<Person, PersonalAccess> people;

    private final BoundedCache<Snapshot, ScanMarks> marks;
    private final BoundedCache<List<?>, Object> answers = new BoundedCache<>(MAX_ANSWERS);
    private ReadTransaction transaction;

    Session(Database database, State state, ScanIndexes indexes, ReadTransaction transaction) {
        this.database = database;
        this.inventory = new StoredInventory(database);
        this.people = new BoundedCache<>(inventory.budget(), (person, access) -> access.weight());
        this.marks = new BoundedCache<>(inventory.budget(), (snapshot, found) -> found.weight());
        this.state = state;
        this.indexes = indexes;
        this.transaction = transaction;
    }

    @SuppressWarnings("ReferenceEquality") // a database that was opened anew has other connections
    boolean isFor(Database open, State now) {
        return database == open && state.equals(now);
    }

    void continueIn(ReadTransaction next) {
        transaction = next;
    }

    public List<Snapshot> latest() {
        return state.latest();
    }

    /** Every scan that is kept, oldest first. */
    public List<FindingReader.ScanRun> scans() {
        return state.runs();
    }

    /** With the caches of earlier requests. */
    public StoredInventory inventory() {
        return inventory;
    }

    public ScanOutline outlineOf(Scan scan) {
        return indexes.get(scan.snapshot());
    }

    public ScanMarks marksOf(Scan scan) {
        return marks.get(
                scan.snapshot(),
                unused -> new ScanMarks(database, scan, outlineOf(scan).tree()));
    }

    public PersonalAccess accessOf(Scan scan, Sid principal) {
        checkNotCancelled();
        return people.get(
                new Person(scan, principal),
                unused -> new PersonalAccess(scan, outlineOf(scan).tree(), principal));
    }

    /** The answer that was worked out for an equal question, if it is among the last few. */
    public <T> T remembered(Class<T> type, Object question, Supplier<T> answer) {
        return type.cast(answers.get(List.of(type, question), unused -> answer.get()));
    }

    /** Ends a long answer whose time is up, or that has to give way to a load. */
    public void checkNotCancelled() {
        transaction.checkNotCancelled();
    }
}
