package dev.aceledger.store.night;

import dev.aceledger.store.db.Database;
import dev.aceledger.store.db.SqlFile;
import java.util.List;

/** The accounts whose logon was refused in one execution of the night, in any of its processes. */
public record RefusedLogonStore(Database database, long jobExecutionId) {
    private static final SqlFile SQL = new SqlFile("night/workers");

    public List<String> accounts() {
        return database.texts(SQL.get("refused-logons"), jobExecutionId);
    }

    public void add(String account) {
        database.update(SQL.get("add-refused-logon"), jobExecutionId, account);
    }
}
