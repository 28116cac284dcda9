package dev.aceledger.collect.smb;

import com.hierynomus.mserref.NtStatus;
import com.hierynomus.mssmb2.SMB2FileId;
import com.hierynomus.mssmb2.SMB2Packet;
import com.hierynomus.mssmb2.messages.SMB2CreateResponse;
import com.hierynomus.mssmb2.messages.SMB2QueryInfoResponse;
import dev.aceledger.collect.smb.RequestPipeline.Exchange;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads an object in one round trip, with compounded requests: open, descriptor and close, and for a folder open and
 * list. Where the server answers a compound in any unusual way, the requests are made again one by one.
 */
public final class ObjectRead implements AutoCloseable {
    /** Stands for the file that the compound's first request opens. */
    private static final SMB2FileId OPENED = new SMB2FileId();

    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Permissions(boolean isFolder, byte[] descriptor) {}

    private final ShareSession session;
    private final String path;
    private final boolean followsJunction;
    private final boolean withSacl;
    private final Exchange permissions;
    private @Nullable Exchange listing;

    public ObjectRead(ShareSession session, String path, boolean followsJunction, boolean withSacl, boolean lists) {
        this.session = session;
        this.path = path;
        this.followsJunction = followsJunction;
        this.withSacl = withSacl;
        this.permissions = session.compound(
                open(OpenHandle.descriptorAccess(withSacl)),
                (dialect, id, tree) ->
                        new DescriptorRequest(dialect, id, tree, OPENED, withSacl, DescriptorRequest.USUAL_BYTES),
                (dialect, id, tree) -> new CloseRequest(dialect, id, tree, OPENED));
        if (lists) {
            // For all but large folders, the second reply says that the listing is complete.
            ShareSession.Request list = OpenHandle.listRequest(OPENED, "*", SMB2Packet.SINGLE_CREDIT_PAYLOAD_SIZE);
            this.listing = session.compound(open(OpenHandle.LIST_DIRECTORY), list, list);
        }
    }

    /** What the caller must queue before it calls another method. */
    public List<Exchange> exchanges() {
        return listing == null ? List.of(permissions) : List.of(permissions, listing);
    }

    public Permissions permissions() throws RequestRefusedException {
        List<Reply> replies = session.pipeline().await(permissions);
        OpenHandle opened = handleIn(replies);
        if (opened != null) {
            // A server may skip the rest of a compound after an error.
            if (!replies.get(2).isSuccess()) {
                opened.close();
            }
            if (replies.get(1).isSuccess()) {
                return new Permissions(
                        opened.isFolder(),
                        replies.get(1).body(SMB2QueryInfoResponse.class).getOutputBuffer());
            }
        }
        try (OpenHandle handle =
                new OpenHandle(session, path, OpenHandle.descriptorAccess(withSacl), followsJunction)) {
            return new Permissions(handle.isFolder(), handle.descriptor(withSacl));
        }
    }

    public void list(Consumer<ListedObject> consumer) throws RequestRefusedException {
        List<Reply> replies = takeListing();
        try (OpenHandle opened = handleIn(replies)) {
            if (opened != null
                    && replies.get(1).isSuccess()
                    && (replies.get(2).isSuccess() || replies.get(2).status().isEndOfListing())) {
                opened.list("*", replies.subList(1, 3), consumer);
                return;
            }
        }
        try (OpenHandle handle = new OpenHandle(session, path, OpenHandle.LIST_DIRECTORY, followsJunction)) {
            handle.list("*", consumer);
        }
    }

    /** Closes the folder if it was opened and then not listed. */
    @Override
    public void close() {
        try {
            OpenHandle unused = handleIn(takeListing());
            if (unused != null) {
                unused.close();
            }
        } catch (RequestRefusedException e) {
            // It was not opened.
        }
    }

    private List<Reply> takeListing() {
        Exchange taken = listing;
        listing = null;
        return taken == null ? List.of() : session.pipeline().await(taken);
    }

    /** The file that a compound opened, or null if the open is to be made again. A denial is final. */
    private @Nullable OpenHandle handleIn(List<Reply> replies) throws RequestRefusedException {
        boolean isFinal = !replies.isEmpty()
                && (replies.get(0).isSuccess() || replies.get(0).status().is(NtStatus.STATUS_ACCESS_DENIED));
        return isFinal ? new OpenHandle(session, replies.get(0).body(SMB2CreateResponse.class)) : null;
    }

    private ShareSession.Request open(int access) {
        return (dialect, id, tree) -> new OpenRequest(dialect, id, tree, path, access, followsJunction);
    }
}
