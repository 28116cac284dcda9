package dev.aceledger.collect.share;

import dev.aceledger.collect.share.PendingObject.Plan;
import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.ListedObject;
import dev.aceledger.collect.smb.ObjectRead;
import dev.aceledger.collect.smb.OpenHandle;
import dev.aceledger.collect.smb.RequestRefusedException;
import dev.aceledger.collect.smb.ShareSession;
import dev.aceledger.collect.smb.ShareUrl;
import dev.aceledger.tree.Exclusions;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** Lists folders, and decides for each child whether it is to be read, skipped or reported as unreadable. */
final class FolderLister {
    private static final int MAX_PATH_CHARS = 32_767;

    private final ShareUrl url;
    private final boolean foldersOnly;
    private final Exclusions exclusions;

    FolderLister(ShareUrl url, CollectOptions options) {
        this.url = url;
        this.foldersOnly = options.foldersOnly();
        this.exclusions = new Exclusions(options.exclude());
    }

    /** Returns all of the folder's children or throws, so that an interrupted listing can be repeated. */
    PendingObjectQueue childrenOf(ObjectRead read, PendingObject folder) throws RequestRefusedException {
        PendingObjectQueue children = new PendingObjectQueue();
        List<Long> ancestors = new ArrayList<>(folder.ancestors());
        try {
            read.list(listed -> {
                if (listed.name().equals(".")) {
                    ancestors.add(listed.identity());
                } else if (!listed.name().equals("..") && (listed.isFolder() || !foldersOnly)) {
                    children.add(pendingObject(listed, folder.path(), ancestors));
                }
            });
        } catch (RequestRefusedException | RuntimeException e) {
            children.close();
            throw e;
        }
        return children;
    }

    /**
     * Lists the parent again to see whether the object is gone. Servers also answer "not found" for names that they
     * list but cannot open.
     */
    boolean isGone(ShareSession session, PendingObject object) {
        List<ListedObject> matches = new ArrayList<>();
        try (OpenHandle parent = open(session, object.parent(), OpenHandle.LIST_DIRECTORY)) {
            parent.list(object.name() + "*", listed -> {
                if (listed.name().equals(object.name())) {
                    matches.add(listed);
                }
            });
            return matches.isEmpty();
        } catch (RequestRefusedException e) {
            return e.status().isNotFound() || e.status().isBeingDeleted();
        }
    }

    /** The folder's identity; 0 if there is no such folder, and empty if the server does not tell. */
    OptionalLong identityOf(ShareSession session, String path) {
        List<Long> identities = new ArrayList<>();
        try (OpenHandle folder = open(session, path, OpenHandle.LIST_DIRECTORY)) {
            folder.list("*", listed -> {
                if (listed.name().equals(".") && listed.identity() != 0) {
                    identities.add(listed.identity());
                }
            });
            return identities.isEmpty() ? OptionalLong.empty() : OptionalLong.of(identities.get(0));
        } catch (RequestRefusedException e) {
            return e.status().isNotFound() ? OptionalLong.of(0) : OptionalLong.empty();
        }
    }

    /** Opens a path. A junction is followed only if it is the starting folder. */
    OpenHandle open(ShareSession session, String path, int access) throws RequestRefusedException {
        return new OpenHandle(session, path, access, path.equals(url.folder()));
    }

    PendingObject pendingObject(ListedObject listed, String parent, List<Long> ancestors) {
        String name = listed.safeName();
        String path = parent.isEmpty() ? name : parent + "\\" + name;
        boolean isFolder = listed.isFolder();
        String exclusion = exclusions.firstMatching(
                path.substring(url.folder().isEmpty() ? 0 : url.folder().length() + 1));
        if (exclusion != null) {
            return new PendingObject(path, isFolder, Plan.EXCLUDED, exclusion, List.of());
        }
        // Samba follows Unix links itself, and shows them as plain folders.
        boolean isLoop = isFolder && listed.identity() != 0 && ancestors.contains(listed.identity());
        String link = isLoop ? "a link back to a folder above it" : listed.link();
        if (link != null) {
            return new PendingObject(path, isFolder, Plan.LINK, link, List.of());
        }
        if (!name.equals(listed.name())) {
            String fault = "the name has a separator, a colon, a NUL or an unpaired surrogate";
            return new PendingObject(path, isFolder, Plan.UNREADABLE, fault, List.of());
        }
        if (url.unc(path).length() > MAX_PATH_CHARS) {
            return new PendingObject(path, isFolder, Plan.UNREADABLE, "the path is past 32,767 characters", List.of());
        }
        return new PendingObject(path, isFolder, Plan.READ, "", isFolder ? ancestors : List.of());
    }
}
