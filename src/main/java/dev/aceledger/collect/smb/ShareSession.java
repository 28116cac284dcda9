package dev.aceledger.collect.smb;

import com.hierynomus.mserref.NtStatus;
import com.hierynomus.mssmb2.SMB2Dialect;
import com.hierynomus.mssmb2.SMB2Packet;
import com.hierynomus.mssmb2.SMB2ShareFlags;
import com.hierynomus.mssmb2.messages.SMB2Logoff;
import com.hierynomus.mssmb2.messages.SMB2TreeConnectRequest;
import com.hierynomus.mssmb2.messages.SMB2TreeConnectResponse;
import com.hierynomus.smbj.common.SmbPath;
import dev.aceledger.collect.smb.RequestPipeline.Exchange;
import dev.aceledger.support.InvalidRequestException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One logon to one share, for any number of threads. It sends bare requests, since smbj's {@code DiskShare} follows
 * symbolic links and hides the share's flags.
 */
public final class ShareSession {
    /** Builds a request from the header fields that every request needs. */
    @FunctionalInterface
    public interface Request {
        SMB2Packet build(SMB2Dialect dialect, long sessionId, long treeId);
    }

    private final RequestPipeline pipeline;
    private final SMB2Dialect dialect;
    private final int maxReplyBytes;
    private final long sessionId;
    private final String host;
    private final SMB2TreeConnectResponse tree;
    private @Nullable Long ipcTreeId;

    private ShareSession(SmbSession server, Endpoint endpoint) {
        this.dialect = server.session().getConnection().getNegotiatedProtocol().getDialect();
        this.maxReplyBytes =
                server.session().getConnection().getNegotiatedProtocol().getMaxTransactSize();
        this.sessionId = server.session().getSessionId();
        this.host = endpoint.url().host();
        this.pipeline = server.startPipeline();
        this.tree = connectTree(server, endpoint);
    }

    public static ShareSession open(Endpoint endpoint, CollectOptions options) {
        SmbSession server = SmbSession.open(endpoint, options);
        try {
            return new ShareSession(server, endpoint);
        } catch (RuntimeException e) {
            server.abort();
            throw e;
        }
    }

    public boolean usesAccessBasedEnumeration() {
        return tree.getShareFlags().contains(SMB2ShareFlags.SMB2_SHAREFLAG_ACCESS_BASED_DIRECTORY_ENUM);
    }

    /** The most that the server lets a request ask for. */
    int maxReplyBytes() {
        return maxReplyBytes;
    }

    public <T extends SMB2Packet> T send(Class<T> reply, Request request) throws RequestRefusedException {
        return exchange(request, tree.getHeader().getTreeId()).body(reply);
    }

    /** Sends a request that is about the server, to its share IPC$. */
    <T extends SMB2Packet> T sendToIpc(Class<T> reply, Request request) throws RequestRefusedException {
        return exchange(request, ipcTreeId()).body(reply);
    }

    /** For a request whose reply does not matter. */
    void sendWithoutWaiting(Request request) {
        pipeline.queueFirst(request.build(dialect, sessionId, tree.getHeader().getTreeId()));
    }

    /** Requests of which each after the first works on the file that the first opens. Nothing is sent yet. */
    Exchange compound(Request... requests) {
        List<SMB2Packet> packets = new ArrayList<>(requests.length);
        for (Request request : requests) {
            packets.add(request.build(dialect, sessionId, tree.getHeader().getTreeId()));
        }
        return new Exchange(packets);
    }

    public RequestPipeline pipeline() {
        return pipeline;
    }

    public void logOff() {
        try {
            exchange((version, id, none) -> new SMB2Logoff(version, id), 0);
        } catch (ConnectionLostException e) {
            // The server ends the session with the connection.
        }
        abort();
    }

    void abort() {
        pipeline.fail(new IOException("the connection was closed"));
    }

    private synchronized long ipcTreeId() throws RequestRefusedException {
        if (ipcTreeId == null) {
            ipcTreeId = connect("IPC$").getHeader().getTreeId();
        }
        return ipcTreeId;
    }

    private SMB2TreeConnectResponse connectTree(SmbSession server, Endpoint endpoint) {
        ShareUrl url = endpoint.url();
        try {
            SMB2TreeConnectResponse reply = connect(url.share());
            if (!reply.isDiskShare()) {
                throw new InvalidRequestException(url.unc("") + " is a printer or a pipe, not a share of files");
            }
            return reply;
        } catch (RequestRefusedException e) {
            throw new InvalidRequestException(
                    e.status().is(NtStatus.STATUS_BAD_NETWORK_NAME)
                            ? url.host() + " has no share called '" + url.share() + "'"
                            : endpoint.credentials() + " cannot connect to " + url.unc("") + ": "
                                    + server.explain(e.status()));
        }
    }

    private SMB2TreeConnectResponse connect(String share) throws RequestRefusedException {
        SmbPath path = new SmbPath(host, share);
        return exchange((version, id, none) -> new SMB2TreeConnectRequest(version, path, id), 0)
                .body(SMB2TreeConnectResponse.class);
    }

    private Reply exchange(Request request, long treeId) {
        return pipeline.await(pipeline.queueFirst(request.build(dialect, sessionId, treeId)))
                .get(0);
    }
}
