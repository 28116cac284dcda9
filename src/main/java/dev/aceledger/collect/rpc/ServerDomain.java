package dev.aceledger.collect.rpc;

import com.rapid7.client.dcerpc.mslsad.LocalSecurityAuthorityService;
import com.rapid7.client.dcerpc.mslsad.dto.PolicyDomainInfo;
import com.rapid7.client.dcerpc.mslsad.dto.PolicyHandle;
import com.rapid7.client.dcerpc.transport.SMBTransportFactories;
import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.Endpoint;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Directory;
import java.io.UncheckedIOException;
import java.util.Optional;

/** Asks a server over LSA which domain it is in. */
public final class ServerDomain {
    private ServerDomain() {}

    /**
     * The server's own SID, if the URL names a whole server and that says it is in no domain. A server that is asked for one
     * share need not offer RPC at all.
     */
    public static Optional<Sid> machineIfStandalone(Endpoint endpoint, CollectOptions options) {
        if (!endpoint.url().isWholeServer()) {
            return Optional.empty();
        }
        try (RpcConnection connection = RpcConnection.open(endpoint, options)) {
            return of(connection).equals(Directory.NO_DOMAIN)
                    ? LocalAccountLister.machineOf(connection)
                            .map(own -> Sid.parse(own.getDomainSID().toString()))
                    : Optional.empty();
        } catch (RpcRefusedException | UncheckedIOException notTold) {
            return Optional.empty();
        }
    }

    /**
     * The domain's SID, or {@link Directory#NO_DOMAIN} for a server in a workgroup, which has a name and no SID.
     *
     * @throws RpcRefusedException if the server does not tell
     */
    public static Sid of(RpcConnection connection) {
        return connection.call(SMBTransportFactories.LSASVC, "read the domain", transport -> {
            LocalSecurityAuthorityService lsa = new LocalSecurityAuthorityService(transport);
            PolicyHandle policy = lsa.openPolicyHandle();
            PolicyDomainInfo joined = lsa.getPolicyPrimaryDomainInformation(policy);
            lsa.closePolicyHandle(policy);
            return joined == null || joined.getDomainSID() == null
                    ? Directory.NO_DOMAIN
                    : Sid.parse(joined.getDomainSID().toString());
        });
    }
}
