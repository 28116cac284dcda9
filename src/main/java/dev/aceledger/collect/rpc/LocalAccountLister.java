package dev.aceledger.collect.rpc;

import static java.util.Objects.requireNonNullElse;

import com.rapid7.client.dcerpc.dto.SID;
import com.rapid7.client.dcerpc.mslsad.LocalSecurityAuthorityService;
import com.rapid7.client.dcerpc.mslsad.dto.PolicyDomainInfo;
import com.rapid7.client.dcerpc.mslsad.dto.PolicyHandle;
import com.rapid7.client.dcerpc.mssamr.SecurityAccountManagerService;
import com.rapid7.client.dcerpc.mssamr.dto.AliasHandle;
import com.rapid7.client.dcerpc.mssamr.dto.DomainHandle;
import com.rapid7.client.dcerpc.mssamr.dto.GroupHandle;
import com.rapid7.client.dcerpc.mssamr.dto.MembershipWithName;
import com.rapid7.client.dcerpc.mssamr.dto.ServerHandle;
import com.rapid7.client.dcerpc.mssamr.dto.UserAllInformation;
import com.rapid7.client.dcerpc.mssamr.dto.UserHandle;
import com.rapid7.client.dcerpc.transport.SMBTransportFactories;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists a server's own accounts and groups over SAMR, as a table that is then read like any export. A domain controller
 * has only its BUILTIN groups: its other accounts are the domain's.
 */
public final class LocalAccountLister {
    private static final SID BUILTIN = SID.fromString("S-1-5-32");
    /** USER_ACCOUNT_DISABLED, in MS-SAMR 2.2.1.12. It is not the bit that LDAP's userAccountControl uses. */
    private static final long ACCOUNT_DISABLED = 0x1;

    private final SecurityAccountManagerService sam;
    private final ServerHandle server;
    private final List<List<String>> rows = new ArrayList<>();

    private LocalAccountLister(SecurityAccountManagerService sam) throws IOException {
        this.sam = sam;
        this.server = sam.openServer();
    }

    /**
     * The table, as CSV. There is no partial one, since a group that could not be read would look empty.
     *
     * @throws RpcRefusedException if the account may not read all of it
     * @throws UncheckedIOException if the connection is lost
     */
    public static String list(RpcConnection connection) {
        PolicyDomainInfo machine = machineOf(connection).orElse(null);
        List<List<String>> rows = connection.call(
                SMBTransportFactories.SAMSVC,
                "list the local accounts and groups",
                transport -> new LocalAccountLister(new SecurityAccountManagerService(transport)).read(machine));
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            csv.writeRecord(
                    "sid",
                    "name",
                    "kind",
                    "enabled",
                    "members",
                    "primaryGroupID",
                    "displayName",
                    "lastLogon",
                    "accountExpires");
            rows.forEach(csv::writeRecord);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    static Optional<PolicyDomainInfo> machineOf(RpcConnection connection) {
        return connection.call(
                SMBTransportFactories.LSASVC,
                "read the name",
                transport -> machineOf(new LocalSecurityAuthorityService(transport)));
    }

    /** Empty for a domain controller, whose account domain is the domain that it belongs to. */
    private static Optional<PolicyDomainInfo> machineOf(LocalSecurityAuthorityService lsa) throws IOException {
        PolicyHandle policy = lsa.openPolicyHandle();
        PolicyDomainInfo own = lsa.getPolicyAccountDomainInformation(policy);
        PolicyDomainInfo joined = lsa.getPolicyPrimaryDomainInformation(policy);
        lsa.closePolicyHandle(policy);
        return Optional.of(own)
                .filter(domain -> joined == null || !domain.getDomainSID().equals(joined.getDomainSID()));
    }

    private List<List<String>> read(@Nullable PolicyDomainInfo machine) throws IOException {
        addAliases(sam.openDomain(server, BUILTIN), new PolicyDomainInfo("BUILTIN", BUILTIN));
        if (machine != null) {
            DomainHandle handle = sam.openDomain(server, machine.getDomainSID());
            addUsers(handle, machine);
            addGroups(handle, machine);
            addAliases(handle, machine);
        }
        return rows;
    }

    private void addUsers(DomainHandle domain, PolicyDomainInfo info) throws IOException {
        for (MembershipWithName user : sam.getUsersForDomain(domain)) {
            UserHandle handle = sam.openUser(domain, user.getRelativeID());
            UserAllInformation all = sam.getUserAllInformation(handle);
            sam.closeHandle(handle);
            rows.add(List.of(
                    sidOf(info, user.getRelativeID()),
                    info.getDomainName() + "\\" + user.getName(),
                    user.getName().endsWith("$") ? "computer" : "user",
                    String.valueOf((all.getUserAccountControl() & ACCOUNT_DISABLED) == 0),
                    "",
                    String.valueOf(all.getPrimaryGroupId()),
                    requireNonNullElse(all.getFullName(), ""),
                    String.valueOf(all.getLastLogon()),
                    String.valueOf(all.getAccountExpires())));
        }
    }

    /** Windows has one such group, None. Samba has one for each Unix group that is mapped. */
    private void addGroups(DomainHandle domain, PolicyDomainInfo info) throws IOException {
        for (MembershipWithName group : sam.getGroupsForDomain(domain)) {
            GroupHandle handle = sam.openGroup(domain, group.getRelativeID());
            addGroup(
                    info,
                    group,
                    Arrays.stream(sam.getMembersForGroup(handle)).map(member -> sidOf(info, member.getRelativeID())));
            sam.closeHandle(handle);
        }
    }

    /** SAMR calls a local group an alias. */
    private void addAliases(DomainHandle domain, PolicyDomainInfo info) throws IOException {
        for (MembershipWithName alias : sam.getAliasesForDomain(domain)) {
            AliasHandle handle = sam.openAlias(domain, alias.getRelativeID());
            addGroup(info, alias, Arrays.stream(sam.getMembersInAlias(handle)).map(SID::toString));
            sam.closeHandle(handle);
        }
    }

    private void addGroup(PolicyDomainInfo info, MembershipWithName group, Stream<String> members) {
        rows.add(List.of(
                sidOf(info, group.getRelativeID()),
                info.getDomainName() + "\\" + group.getName(),
                "group",
                "true",
                members.collect(Collectors.joining(";")),
                "",
                "",
                "",
                ""));
    }

    private static String sidOf(PolicyDomainInfo domain, long rid) {
        return domain.getDomainSID() + "-" + rid;
    }
}
