package dev.aceledger.format.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.record.BadRecord;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.record.InputText;
import dev.aceledger.format.record.ObjectRecord;
import dev.aceledger.format.record.Omission;
import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.tree.DfsLinks;
import dev.aceledger.tree.ObjectKind;
import dev.aceledger.tree.ObjectPath;
import dev.aceledger.tree.TreeEntry;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds an object record or a bad record. Every format's paths and descriptors are normalised and checked here. */
final class ObjectRecordBuilder {
    private static final RawDescriptor NO_DACL = RawDescriptor.ofText(
            Base64.getEncoder().encodeToString(new SecurityDescriptor(null, null, Acl.ABSENT, Acl.ABSENT).toBytes()));

    private final InputDocument document;
    private final long line;
    private final Supplier<String> raw;
    private String path = "";
    private ObjectType type = ObjectType.UNKNOWN;
    private @Nullable String sharePath;
    private @Nullable String ownerName;
    private Map<Sid, String> trusteeNames = Map.of();
    private Set<ExportGap> gaps = Set.of();
    private boolean isCaseSensitive;

    ObjectRecordBuilder(InputDocument document, long line, Supplier<String> raw) {
        this.document = document;
        this.line = line;
        this.raw = raw;
    }

    /** A builder for the object that {@link #toEntry} described. */
    static ObjectRecordBuilder of(InputDocument document, TreeEntry entry) {
        ObjectRecordBuilder builder = new ObjectRecordBuilder(document, entry.line(), entry::path);
        builder.path = entry.path();
        builder.type = entry.type();
        builder.sharePath = entry.sharePath();
        return builder;
    }

    /** Sets a path of any kind. If the stated type is unknown, the form of the path may determine it. */
    ObjectRecordBuilder path(String rawPath, ObjectType stated) {
        String bare = ObjectPath.withoutProvider(rawPath);
        type = stated == ObjectType.UNKNOWN ? ObjectPath.impliedType(bare) : stated;
        path = switch (type) {
            case AD_OBJECT -> bare;
            case REGISTRY_KEY ->
                ObjectPath.ofKey(bare.isEmpty() || ObjectPath.impliedType(bare) == type ? bare : withBase(bare));
            case OTHER -> ObjectPath.normalize(bare);
            default -> bare.isEmpty() ? "" : ObjectPath.ofFile(withBase(bare));
        };
        return this;
    }

    /**
     * Sets the path of a file or folder, whatever it looks like. Empty means the folder that the export starts from.
     */
    ObjectRecordBuilder filePath(String rawPath) {
        path = ObjectPath.ofFile(withBase(rawPath.isEmpty() ? "." : rawPath));
        return this;
    }

    /** Sets a share's UNC name. A bare name is put under the server of the base path, or else of the source. */
    ObjectRecordBuilder share(String name) {
        type = ObjectType.SHARE;
        path = name.isEmpty()
                ? ""
                : ObjectPath.ofFile(name.startsWith("\\\\") ? name : "\\\\" + server() + "\\" + name);
        return this;
    }

    ObjectRecordBuilder caseSensitive() {
        isCaseSensitive = true;
        return this;
    }

    ObjectRecordBuilder sharePath(String rawPath) {
        sharePath = rawPath.isBlank() ? null : ObjectPath.ofFile(withBase(ObjectPath.withoutProvider(rawPath)));
        return this;
    }

    /** Ignores a SID, with or without "O:", which Get-Acl writes when it cannot resolve the owner's name. */
    ObjectRecordBuilder ownerName(String name) {
        boolean isName = !name.isEmpty() && !name.startsWith("O:") && !name.startsWith("S-1-");
        ownerName = isName && problemOf(name) == null ? name : null;
        return this;
    }

    /** Notes the name that the export gives to a SID, if it gives one. */
    void trusteeName(Sid sid, @Nullable String name) {
        if (name != null) {
            trusteeNames = trusteeNames.isEmpty() ? new HashMap<>() : trusteeNames;
            trusteeNames.put(sid, name);
        }
    }

    ObjectRecordBuilder lacking(Set<ExportGap> exportGaps) {
        gaps = exportGaps;
        return this;
    }

    /** The object for a sort, with a number that stands for its descriptor. */
    TreeEntry toEntry(int number, long firstLine) {
        return new TreeEntry(
                path.getBytes(UTF_8), ObjectKind.of(type, isCaseSensitive), number, sharePath, "", firstLine);
    }

    TreeEntry toMarker() {
        return TreeEntry.marker(path, ObjectKind.of(type, isCaseSensitive), TreeEntry.Marker.PATH);
    }

    /** Why the path cannot be used; null if it can. */
    @Nullable
    String pathProblem() {
        String problem = path.isEmpty() ? "is missing" : problemOf(path);
        return problem == null ? null : "the path " + problem;
    }

    ExportRecord build(RawDescriptor descriptor) {
        String problem = pathProblem();
        if (problem != null) {
            return rejected(problem);
        }
        problem = sharePath == null ? null : problemOf(sharePath);
        if (problem != null) {
            return rejected("the share's folder " + problem);
        }
        String text = descriptor.text();
        if (text.isEmpty()) {
            return rejected("the descriptor is missing");
        }
        if (text.length() > InputLimits.DESCRIPTOR_CHARS) {
            return rejected("the descriptor is past the limit of "
                    + InputLimits.withCommas(InputLimits.DESCRIPTOR_CHARS) + " characters");
        }
        if ((text.indexOf(0) >= 0 || text.indexOf(InputText.UNDECODABLE) >= 0) && InputText.isBroken(text)) {
            return rejected("the descriptor " + InputText.describeBroken(text));
        }
        if (!isCaseSensitive && type.isFileSystem() && path.indexOf('?', path.startsWith("\\\\?\\") ? 4 : 0) >= 0) {
            document.warn(
                    OmissionReason.EXPORT_GAP,
                    path,
                    "paths have '?', which Windows forbids: the export was probably saved as ASCII and lost other letters,"
                            + " so two paths may collide; export again with -Encoding UTF8",
                    line);
        }
        return new ObjectRecord(
                document.name(),
                line,
                raw,
                path,
                type,
                descriptor,
                sharePath,
                ownerName,
                trusteeNames,
                isCaseSensitive,
                gaps);
    }

    /** Builds a DFS link. Access is decided at its targets, so it gets a descriptor without a DACL. */
    ExportRecord dfsLink(String rawTargets) {
        List<String> targets = DfsLinks.split(rawTargets);
        if (targets.isEmpty() || !targets.stream().allMatch(target -> target.startsWith("\\\\"))) {
            return rejected("a DFS link needs its targets in share_path, as UNC paths with | between them");
        }
        sharePath = DfsLinks.join(targets);
        ExportRecord link = build(NO_DACL);
        if (link instanceof ObjectRecord) {
            document.context().warnings().omit(Omission.ofDfsLink(path, targets));
        }
        return link;
    }

    /** Reports what the exporter says that it left out. Returns null unless the record is bad. */
    @Nullable
    BadRecord omitted(OmissionReason reason, String detail, String pattern) {
        String problem = path.isEmpty() && pattern.isEmpty() ? null : pathProblem();
        if (problem == null && problemOf(pattern) != null) {
            problem = "the pattern " + problemOf(pattern);
        }
        if (problem != null) {
            return rejected(problem);
        }
        document.context()
                .warnings()
                .omit(new Omission(
                        reason,
                        knownPath(),
                        detail.isEmpty() ? "the export gives no detail" : detail,
                        pattern.isEmpty() ? null : pattern));
        return null;
    }

    BadRecord rejected(String reason) {
        return new BadRecord(document.name(), line, raw.get(), knownPath(), reason, false);
    }

    /** For an object that the exporter itself could not read. */
    BadRecord unread(String reason) {
        String known = knownPath();
        return new BadRecord(document.name(), line, raw.get(), known, reason, known != null && type != ObjectType.FILE);
    }

    @Nullable
    String knownPath() {
        return pathProblem() == null ? path : null;
    }

    private String server() {
        String base = ObjectPath.normalize(
                Objects.requireNonNullElse(document.options().basePath(), ""));
        boolean isUnc = base.startsWith("\\\\");
        String name =
                isUnc ? base : ObjectPath.ofFile("\\\\" + document.context().server());
        int end = name.indexOf('\\', 2);
        String server = name.substring(Math.min(2, name.length()), end < 0 ? name.length() : end);
        if (!isUnc) {
            document.warn(
                    OmissionReason.EXPORT_GAP,
                    null,
                    "the export does not name its server, so shares were put under \\\\" + server
                            + "; name the server with --base-path \\\\SERVER",
                    line);
        }
        return server;
    }

    private String withBase(String rawPath) {
        String base = document.options().basePath();
        if (base == null || base.isEmpty() || ObjectPath.isAbsolute(rawPath)) {
            return rawPath;
        }
        boolean endsWithSeparator = base.endsWith("\\") || base.endsWith("/");
        return ObjectPath.withoutProvider(base) + (endsWithSeparator ? "" : "\\") + rawPath;
    }

    private static @Nullable String problemOf(String text) {
        if (text.length() > InputLimits.PATH_CHARS) {
            return "is past the limit of " + InputLimits.withCommas(InputLimits.PATH_CHARS) + " characters";
        }
        return InputText.isBroken(text) ? InputText.describeBroken(text) : null;
    }
}
