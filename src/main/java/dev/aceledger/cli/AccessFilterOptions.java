package dev.aceledger.cli;

import dev.aceledger.access.Right;
import dev.aceledger.query.request.AccessFilter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which changes of access are wanted. */
final class AccessFilterOptions {
    @Option(
            names = "--right",
            paramLabel = "RIGHT",
            order = 20,
            description = "Only this right; it can be repeated. Default: read, write, delete and change-permissions.")
    private List<Right> rights = new ArrayList<>();

    @Option(
            names = "--principal",
            paramLabel = "PRINCIPAL",
            order = 21,
            description = "Only this account, or a member of just this group.")
    private @Nullable String principal;

    @Option(
            names = "--under",
            paramLabel = "PATH",
            order = 22,
            description = "Only this folder and below. A UNC path counts its share's DACL too.")
    private @Nullable String under;

    boolean isGiven() {
        return !rights.isEmpty() || principal != null || under != null;
    }

    AccessFilter toFilter() {
        return new AccessFilter(rights, principal, under);
    }
}
