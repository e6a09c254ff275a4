package gridclear.system.ship;

import gridclear.system.Gridclear;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A new self-signed certificate for 127.0.0.1, as PEM files and as a PKCS 12 store. */
record Certificate(Path pem, Path key, Path store) {
    static final String STORE_PASSWORD = "throwaway";

    static Certificate make(Path folder) {
        String script = """
                openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=gridclear-test \\
                  -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out certificate.pem &&
                openssl pkcs12 -export -in certificate.pem -inkey key.pem -out store.p12 -passout "pass:$0"
                """;
        Gridclear.run(new ProcessBuilder("/bin/sh", "-c", script, STORE_PASSWORD).directory(folder.toFile()))
                .text();
        return new Certificate(
                folder.resolve("certificate.pem"), folder.resolve("key.pem"), folder.resolve("store.p12"));
    }

    SSLContext serverContext() throws IOException, GeneralSecurityException {
        char[] password = STORE_PASSWORD.toCharArray();
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(store.toFile(), password), password);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        return context;
    }
}
