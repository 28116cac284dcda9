package dev.aceledger.job.directory;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.aceledger.collect.ldap.DomainLister;
import dev.aceledger.collect.ldap.LdapEndpoint;
import dev.aceledger.collect.rpc.LocalAccountLister;
import dev.aceledger.collect.rpc.RpcConnection;
import dev.aceledger.collect.rpc.RpcRefusedException;
import dev.aceledger.collect.rpc.ServerDomain;
import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.Endpoint;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.reader.Inputs;
import dev.aceledger.store.db.Database;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.support.ProgressListener;
import dev.aceledger.support.TemporaryCopy;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lists live servers into temporary files, and then loads those with the other files. So a listing that breaks off changes nothing. */
public final class DirectoryLoader implements AutoCloseable {
    private final ProgressListener listener;
    private final Map<String, Path> listings = new LinkedHashMap<>();
    private final List<TemporaryCopy> copies = new ArrayList<>();

    /** Set once a server has listed its own accounts. */
    private @Nullable Sid serverDomain;

    public DirectoryLoader(ProgressListener listener) {
        this.listener = listener;
    }

    public void listDomain(LdapEndpoint endpoint) {
        DomainLister lister = new DomainLister(endpoint);
        listener.progress(() -> "Listing " + endpoint.url() + ": " + lister.progress());
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(newListing(endpoint.toString(), "")))) {
            DomainLister.Summary summary = lister.writeTo(out);
            summary.unreadable().forEach(listener::warn);
            if (!summary.otherDomains().isEmpty()) {
                listener.note("The forest's other domains are not read here, and each is a directory of its own: "
                        + String.join(", ", summary.otherDomains()));
            }
        } catch (IOException e) {
            throw cannotWrite(e);
        }
    }

    public void listServer(Endpoint endpoint, CollectOptions options) {
        listener.progress(
                () -> "Listing the accounts and groups of " + endpoint.url().host());
        try (RpcConnection connection = RpcConnection.open(endpoint, options)) {
            newListing(endpoint.url() + " as " + endpoint.credentials(), LocalAccountLister.list(connection));
            serverDomain = ServerDomain.of(connection);
        } catch (RpcRefusedException e) {
            throw new InvalidRequestException(e.getMessage()
                    + ". By default, Windows Server 2016 and later list them only for their administrators");
        } catch (IOException e) {
            throw cannotWrite(e);
        }
    }

    /** The files, and what was listed so far. */
    public Inputs inputsWith(List<String> files, InputStream stdin) {
        return Inputs.of(files, listings, stdin);
    }

    public PrincipalsResult load(Database database, Inputs inputs, PrincipalsOptions options) {
        return new PrincipalsJob(database, inputs, options, listener)
                .asServersOwnListing(serverDomain)
                .run();
    }

    @Override
    public void close() {
        copies.forEach(TemporaryCopy::close);
    }

    private Path newListing(String name, String text) throws IOException {
        TemporaryCopy copy = TemporaryCopy.of(new ByteArrayInputStream(text.getBytes(UTF_8)));
        copies.add(copy);
        listings.put(name, copy.file());
        return copy.file();
    }

    private static UncheckedIOException cannotWrite(IOException failure) {
        return new UncheckedIOException("cannot write a temporary file: " + failure.getMessage(), failure);
    }
}
