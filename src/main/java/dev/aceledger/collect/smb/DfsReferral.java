package dev.aceledger.collect.smb;

import static java.util.Objects.requireNonNullElse;

import com.hierynomus.msdfsc.messages.DFSReferral;
import com.hierynomus.msdfsc.messages.SMB2GetDFSReferralRequest;
import com.hierynomus.msdfsc.messages.SMB2GetDFSReferralResponse;
import com.hierynomus.mssmb2.SMB2FileId;
import com.hierynomus.mssmb2.messages.SMB2IoctlRequest;
import com.hierynomus.mssmb2.messages.SMB2IoctlResponse;
import com.hierynomus.protocol.commons.buffer.Buffer;
import com.hierynomus.smb.SMBBuffer;
import com.hierynomus.smbj.io.BufferByteChunkProvider;
import dev.aceledger.tree.ObjectPath;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;

/** Asks the server that holds a DFS link where it leads (MS-DFSC 2.2.2). It never connects to a target. */
public final class DfsReferral {
    private static final long FSCTL_DFS_GET_REFERRALS = 0x00060194L;
    private static final int MAX_REPLY_BYTES = 56 << 10;

    private DfsReferral() {}

    /** The targets' UNC paths. They are sorted, since servers shuffle them to spread the load. */
    public static List<String> targetsOf(ShareSession session, String uncPath) throws RequestRefusedException {
        String path = uncPath.substring(1); // referrals start with one backslash
        SMBBuffer request = new SMBBuffer();
        new SMB2GetDFSReferralRequest(path).writeTo(request);
        SMB2IoctlResponse reply = session.sendToIpc(
                SMB2IoctlResponse.class,
                (dialect, id, tree) -> new SMB2IoctlRequest(
                        dialect,
                        id,
                        tree,
                        FSCTL_DFS_GET_REFERRALS,
                        new SMB2FileId(),
                        new BufferByteChunkProvider(request),
                        true,
                        MAX_REPLY_BYTES));
        SMB2GetDFSReferralResponse referral = new SMB2GetDFSReferralResponse(path);
        try {
            referral.read(new SMBBuffer(requireNonNullElse(reply.getOutputBuffer(), new byte[0])));
        } catch (Buffer.BufferException | IllegalArgumentException e) {
            throw new RequestRefusedException(SmbStatus.MALFORMED_REPLY);
        }
        List<String> targets = referral.getReferralEntries().stream()
                .map(DFSReferral::getPath)
                .filter(Objects::nonNull)
                .map(target -> ObjectPath.ofFile(target.replaceFirst("^[\\\\/]*", Matcher.quoteReplacement("\\\\"))))
                .distinct()
                .sorted()
                .toList();
        if (targets.isEmpty()) {
            throw new RequestRefusedException(SmbStatus.MALFORMED_REPLY);
        }
        return targets;
    }
}
