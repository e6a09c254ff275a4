package gridclear.embedded;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;

/** Hands out loopback ports: in a row from a first one, or wherever they are free. */
final class Ports {
    static final String HOST = "127.0.0.1";

    private final int first;
    private final Set<Integer> taken = new HashSet<>();
    private final Random random = new Random();

    /** With {@code first} 0, ports are picked at random. */
    Ports(int first) {
        this.first = first;
    }

    int next(String purpose) {
        if (first == 0) {
            for (int attempt = 0; attempt < 1000; attempt++) {
                // Below the ephemeral range, so that no outgoing connection takes the port during a restart.
                int port = 15_000 + random.nextInt(17_000);
                if (isFree(port) && taken.add(port)) {
                    return port;
                }
            }
            throw new UsageException("found no free port on " + HOST + " for " + purpose);
        }
        int port = first + taken.size();
        if (port > 65_535 || !isFree(port)) {
            throw new UsageException("port " + port + ", for " + purpose + ", is taken or not allowed;"
                    + " choose another first port with --port, or --port 0 for any free ones");
        }
        taken.add(port);
        return port;
    }

    static boolean isListening(int port) {
        try (Socket socket = new Socket()) {
            socket.connect(address(port), 1000);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static InetSocketAddress address(int port) throws IOException {
        return new InetSocketAddress(InetAddress.getAllByName(HOST)[0], port);
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(address(port));
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
