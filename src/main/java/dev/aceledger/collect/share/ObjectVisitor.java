package dev.aceledger.collect.share;

import com.hierynomus.mserref.NtStatus;
import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.DfsReferral;
import dev.aceledger.collect.smb.ListedObject;
import dev.aceledger.collect.smb.ObjectRead;
import dev.aceledger.collect.smb.OpenHandle;
import dev.aceledger.collect.smb.RequestPipeline;
import dev.aceledger.collect.smb.RequestRefusedException;
import dev.aceledger.collect.smb.ShareSession;
import dev.aceledger.collect.smb.ShareUrl;
import dev.aceledger.collect.smb.SmbStatus;
import dev.aceledger.support.InvalidRequestException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads objects: the descriptor and, for a folder, the children. The server may allow either one and deny the other.
 */
final class ObjectVisitor {
    private final ShareUrl url;
    private final boolean withSacl;
    private final FolderLister lister;

    ObjectVisitor(ShareUrl url, CollectOptions options) {
        this.url = url;
        this.withSacl = options.sacl();
        this.lister = new FolderLister(url, options);
    }

    /** Sends the requests of all the objects together. It changes nothing, so it can be repeated on another session. */
    List<Visit> visit(ShareSession session, List<PendingObject> objects, boolean descends) {
        Deque<ObjectRead> reads = new ArrayDeque<>();
        List<RequestPipeline.Exchange> exchanges = new ArrayList<>();
        for (PendingObject object : objects) {
            if (object.plan() == PendingObject.Plan.READ) {
                reads.add(new ObjectRead(
                        session,
                        object.path(),
                        object.path().equals(url.folder()),
                        withSacl,
                        descends && object.isFolder()));
                exchanges.addAll(reads.getLast().exchanges());
            }
        }
        session.pipeline().queue(exchanges);
        if (!exchanges.isEmpty()) {
            // Replies mostly come in order, so the thread sleeps once and not for each object.
            session.pipeline().await(exchanges.get(exchanges.size() - 1));
        }
        List<Visit> visits = new ArrayList<>();
        try {
            objects.forEach(object -> visits.add(visit(session, object, reads, descends)));
            return visits;
        } catch (RuntimeException e) {
            visits.forEach(Visit::discard);
            throw e;
        }
    }

    private Visit visit(ShareSession session, PendingObject object, Deque<ObjectRead> reads, boolean descends) {
        return switch (object.plan()) {
            case READ -> {
                try (ObjectRead read = reads.remove()) {
                    yield read(session, object, read, descends);
                }
            }
            case LINK ->
                object.detail().equals(ListedObject.DFS_LINK)
                        ? dfsLink(session, object)
                        : new Visit.Link(object, object.detail());
            case UNREADABLE -> new Visit.Read(object, object.isFolder(), null, null, object.detail());
            case EXCLUDED -> new Visit.Excluded(object);
        };
    }

    /** Throws unless the starting folder exists and its descriptor can be read. */
    void checkStart(ShareSession session) {
        String start = url.unc(url.folder());
        try (OpenHandle handle = lister.open(session, url.folder(), OpenHandle.descriptorAccess(withSacl))) {
            handle.descriptor(withSacl);
        } catch (RequestRefusedException e) {
            SmbStatus status = e.status();
            if (status.isNotFound()) {
                throw new InvalidRequestException("there is no folder " + start);
            }
            if (status.isLink()) {
                throw new InvalidRequestException(start + " is or lies in a link: collect the share that it leads to");
            }
            boolean mayLackPrivilege =
                    status.is(NtStatus.STATUS_PRIVILEGE_NOT_HELD) || status.is(NtStatus.STATUS_ACCESS_DENIED);
            throw new InvalidRequestException("cannot read the permissions of " + start + ": " + status
                    + (withSacl && mayLackPrivilege ? ". The SACL needs SeSecurityPrivilege on the server" : ""));
        }
    }

    private Visit read(ShareSession session, PendingObject object, ObjectRead read, boolean descends) {
        boolean isFolder = object.isFolder();
        byte[] descriptor = null;
        String error = null;
        try {
            ObjectRead.Permissions permissions = read.permissions();
            isFolder = permissions.isFolder();
            descriptor = permissions.descriptor();
        } catch (RequestRefusedException e) {
            Visit linkOrVanished = linkOrVanished(session, object, e.status());
            if (linkOrVanished != null) {
                return linkOrVanished;
            }
            error = "cannot read the permissions: " + e.status();
        }
        if (!isFolder || !descends) {
            return new Visit.Read(object, isFolder, descriptor, null, error);
        }
        try {
            return new Visit.Read(object, true, descriptor, lister.childrenOf(read, object), error);
        } catch (RequestRefusedException e) {
            Visit linkOrVanished = linkOrVanished(session, object, e.status());
            String what = error == null ? "cannot list the folder: " : "cannot read or list the folder: ";
            return linkOrVanished != null
                    ? linkOrVanished
                    : new Visit.Read(object, true, descriptor, null, what + e.status());
        }
    }

    /** The result for an object that turned out to be a link or to be gone. Null if it exists and could not be read. */
    private @Nullable Visit linkOrVanished(ShareSession session, PendingObject object, SmbStatus status) {
        if (status.isLink()) {
            return status.is(NtStatus.STATUS_PATH_NOT_COVERED)
                    ? dfsLink(session, object)
                    : new Visit.Link(object, "a symbolic link");
        }
        boolean isGone = status.isBeingDeleted() || (status.isNotFound() && lister.isGone(session, object));
        return isGone ? new Visit.Vanished(object) : null;
    }

    private Visit dfsLink(ShareSession session, PendingObject link) {
        try {
            return new Visit.DfsLink(link, DfsReferral.targetsOf(session, url.unc(link.path())));
        } catch (RequestRefusedException e) {
            return new Visit.Read(link, true, null, null, "cannot read the targets of the DFS link: " + e.status());
        }
    }
}
