package dev.aceledger.collect.smb;

import com.hierynomus.msfscc.FileAttributes;
import com.hierynomus.msfscc.FileInformationClass;
import com.hierynomus.mssmb2.SMB2FileId;
import com.hierynomus.mssmb2.messages.SMB2CreateResponse;
import com.hierynomus.mssmb2.messages.SMB2QueryDirectoryRequest;
import com.hierynomus.mssmb2.messages.SMB2QueryDirectoryResponse;
import com.hierynomus.mssmb2.messages.SMB2QueryInfoResponse;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** An open file or folder on the server. */
public final class OpenHandle implements AutoCloseable {
    public static final int LIST_DIRECTORY = 0x1;
    static final int READ_CONTROL = 0x20000;
    public static final int ACCESS_SYSTEM_SECURITY = 0x1000000;

    private static final int LISTING_BYTES = 256 << 10;

    private final ShareSession session;
    private final SMB2CreateResponse opened;

    public OpenHandle(ShareSession session, String path, int access, boolean followsJunction)
            throws RequestRefusedException {
        this(
                session,
                session.send(
                        SMB2CreateResponse.class,
                        (dialect, id, tree) -> new OpenRequest(dialect, id, tree, path, access, followsJunction)));
    }

    OpenHandle(ShareSession session, SMB2CreateResponse opened) {
        this.session = session;
        this.opened = opened;
    }

    public static int descriptorAccess(boolean withSacl) {
        return READ_CONTROL | (withSacl ? ACCESS_SYSTEM_SECURITY : 0);
    }

    static ShareSession.Request listRequest(SMB2FileId folder, String wildcard, int bytes) {
        return (dialect, id, tree) -> new SMB2QueryDirectoryRequest(
                dialect,
                id,
                tree,
                folder,
                FileInformationClass.FileIdFullDirectoryInformation,
                Set.of(),
                0,
                wildcard,
                bytes);
    }

    boolean isFolder() {
        return opened.getFileAttributes().contains(FileAttributes.FILE_ATTRIBUTE_DIRECTORY);
    }

    /**
     * The descriptor's bytes as the server sent them. smbj's decoder is not used, since it misreads some object ACEs.
     */
    public byte[] descriptor(boolean withSacl) throws RequestRefusedException {
        try {
            return descriptor(withSacl, DescriptorRequest.USUAL_BYTES);
        } catch (RequestRefusedException e) {
            if (!e.status().isBufferTooSmall()) {
                throw e;
            }
            return descriptor(withSacl, Math.min(DescriptorRequest.MAX_BYTES, session.maxReplyBytes()));
        }
    }

    private byte[] descriptor(boolean withSacl, int bytes) throws RequestRefusedException {
        return session.send(
                        SMB2QueryInfoResponse.class,
                        (dialect, id, tree) ->
                                new DescriptorRequest(dialect, id, tree, opened.getFileId(), withSacl, bytes))
                .getOutputBuffer();
    }

    /** Passes each child that matches the wildcard to the consumer, holding only one reply in memory. */
    public void list(String wildcard, Consumer<ListedObject> consumer) throws RequestRefusedException {
        list(wildcard, List.of(), consumer);
    }

    /** @param first the replies to the requests for this listing that were sent together with the open */
    void list(String wildcard, List<Reply> first, Consumer<ListedObject> consumer) throws RequestRefusedException {
        ShareSession.Request next =
                listRequest(opened.getFileId(), wildcard, Math.min(LISTING_BYTES, session.maxReplyBytes()));
        try {
            for (int index = 0; ; index++) {
                SMB2QueryDirectoryResponse reply = index < first.size()
                        ? first.get(index).body(SMB2QueryDirectoryResponse.class)
                        : session.send(SMB2QueryDirectoryResponse.class, next);
                ListedObject.parse(reply.getOutputBuffer()).forEach(consumer);
            }
        } catch (RequestRefusedException e) {
            if (!e.status().isEndOfListing()) {
                throw e;
            }
        }
    }

    @Override
    public void close() {
        session.sendWithoutWaiting((dialect, id, tree) -> new CloseRequest(dialect, id, tree, opened.getFileId()));
    }
}
