package dev.aceledger.collect.rpc;

import com.rapid7.client.dcerpc.mslsad.LocalSecurityAuthorityService;
import com.rapid7.client.dcerpc.mslsad.dto.PolicyDomainInfo;
import com.rapid7.client.dcerpc.mslsad.dto.PolicyHandle;
import com.rapid7.client.dcerpc.transport.SMBTransportFactories;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.directory.Directory;

/** Asks a server over LSA which domain it is in. */
public final class ServerDomain {
    private ServerDomain() {}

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
