package dev.aceledger.collect.share;

import java.nio.file.Path;
import java.util.List;

/** Writes the export of one share or of a whole server. */
public interface SmbCollector {
    /** Call it only once. If it throws, an existing file is left unchanged. */
    CollectCounts writeTo(Path file);

    /** A line of text. Any thread may ask for it. */
    String progress();

    /** The hosts that DFS links lead to, as far as the walk has come. No connection is made to them. */
    List<String> linkedHosts();
}
