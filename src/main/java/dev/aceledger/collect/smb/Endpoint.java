package dev.aceledger.collect.smb;

import dev.aceledger.collect.Credentials;
import java.net.Proxy;
import java.net.Socket;
import java.util.function.Supplier;

/**
 * A share's URL, with the credentials and sockets used to connect to it.
 *
 * @param sockets gives an unconnected socket for each connection
 */
public record Endpoint(ShareUrl url, Credentials credentials, Supplier<Socket> sockets) {
    public Endpoint(ShareUrl url, Credentials credentials) {
        this(url, credentials, () -> new Socket(Proxy.NO_PROXY));
    }

    public Endpoint at(ShareUrl other) {
        return new Endpoint(other, credentials, sockets);
    }
}
