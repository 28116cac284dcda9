package dev.aceledger.collect.rpc;

import com.rapid7.client.dcerpc.mssrvs.ServerService;
import com.rapid7.client.dcerpc.mssrvs.dto.NetShareInfo1;
import com.rapid7.client.dcerpc.mssrvs.dto.NetShareInfo502;
import com.rapid7.client.dcerpc.transport.SMBTransportFactories;
import dev.aceledger.collect.share.ListedShare;
import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.Endpoint;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.tree.PathKey;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Lists a server's disk shares over SRVSVC, hidden ones too. */
final class ShareLister {
    // MS-SRVS 2.2.2.4
    private static final int KIND_MASK = 0xFF;
    private static final int DISK = 0;
    private static final int SPECIAL = 0x80000000;

    private final RpcConnection server;

    private ShareLister(RpcConnection server) {
        this.server = server;
    }

    /** @param named shares to ask for by name if the list lacks them, as it does those that Samba has as not browseable */
    static List<ListedShare> list(Endpoint endpoint, CollectOptions options, List<String> named) {
        try (RpcConnection connection = RpcConnection.open(endpoint, options)) {
            ShareLister lister = new ShareLister(connection);
            Map<String, NetShareInfo1> byName = new TreeMap<>();
            lister.enumerate().forEach(share -> byName.putIfAbsent(PathKey.fold(share.getNetName()), share));
            named.forEach(name -> byName.computeIfAbsent(PathKey.fold(name), key -> new NetShareInfo1(name, DISK, "")));
            return byName.values().stream()
                    .filter(share -> (share.getType() & KIND_MASK) == DISK)
                    .map(lister::describe)
                    .toList();
        } catch (RpcRefusedException e) {
            throw new InvalidRequestException(e.getMessage() + ". Name each share, as in "
                    + endpoint.url().withShare("SHARE"));
        }
    }

    /** Only administrators and operators get paths and descriptors. Others get the names. */
    private List<? extends NetShareInfo1> enumerate() {
        try {
            return server.call(
                    SMBTransportFactories.SRVSVC,
                    "list the shares",
                    transport -> new ServerService(transport).getShares502());
        } catch (RpcRefusedException e) {
            return server.call(
                    SMBTransportFactories.SRVSVC,
                    "list the shares",
                    transport -> new ServerService(transport).getShares1());
        }
    }

    private ListedShare describe(NetShareInfo1 listed) {
        NetShareInfo502 details = listed instanceof NetShareInfo502 full ? full : null;
        if (descriptorOf(details) == null) {
            try {
                details = server.call(
                        SMBTransportFactories.SRVSVC,
                        "read a share",
                        transport -> new ServerService(transport).getShare502(listed.getNetName()));
            } catch (RpcRefusedException e) {
                // What the list lacks stays unknown.
            }
        }
        return new ListedShare(
                listed.getNetName(),
                details == null ? null : details.getPath(),
                descriptorOf(details),
                (listed.getType() & SPECIAL) != 0);
    }

    private static byte @Nullable [] descriptorOf(@Nullable NetShareInfo502 share) {
        byte[] descriptor = share == null ? null : share.getSecurityDescriptor();
        return descriptor == null || descriptor.length == 0 ? null : descriptor;
    }
}
