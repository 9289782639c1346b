package org.ringback.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.engine.Failure;
import org.ringback.lab.Folders;
import org.ringback.lab.process.Programs;

/** TLS and the map, each from its setting to what a browser gets. */
class WebSettingsTest {
    @TempDir
    Path folder;

    private static String pem(String label, byte[] der) {
        return "-----BEGIN " + label + "-----\n" + Base64.getMimeEncoder().encodeToString(der) + "\n-----END " + label
                + "-----\n";
    }

    @Test
    void oneSettingTurnsOnTls() throws Exception {
        Path store = folder.resolve("test.p12");
        String options =
                "-genkeypair -alias web -keyalg RSA -dname CN=localhost -ext san=ip:127.0.0.1 -storepass secret -keystore "
                        + store;
        Programs.run(Stream.concat(
                        Stream.of(System.getProperty("java.home") + "/bin/keytool"), Stream.of(options.split(" ")))
                .toList());
        KeyStore keys = KeyStore.getInstance(store.toFile(), "secret".toCharArray());
        Folders.write(
                folder.resolve("web.pem"),
                pem("CERTIFICATE", keys.getCertificate("web").getEncoded())
                        + pem(
                                "PRIVATE KEY",
                                keys.getKey("web", "secret".toCharArray()).getEncoded()));
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(keys);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);

        try (LoneServer server = new LoneServer(
                folder, "  tls: web.pem\n  map: {tiles: \"https://maps.example.org/t/{z}/{x}/{y}.png\"}")) {
            HttpResponse<String> page = HttpClient.newBuilder()
                    .sslContext(tls)
                    .proxy(HttpClient.Builder.NO_PROXY)
                    .build()
                    .send(
                            HttpRequest.newBuilder(URI.create("https://" + server.address() + "/"))
                                    .build(),
                            HttpResponse.BodyHandlers.ofString());

            assertThat(page.body()).contains("<title>Ringback</title>");
            assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                    .startsWith("default-src 'self';")
                    .endsWith("img-src 'self' data: https://maps.example.org")
                    .doesNotContain("unsafe");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tls: file | not a key | (api.tls) as a PEM file
            map: {geoJson: file} | <kml/> | is not JSON
            map: {geoJson: file} | {"type": "Point"} | not a GeoJSON FeatureCollection
            map: {geoJson: file} | {"features": [{"geometry": {"coordinates": [[3e6, 1e6]]}}]} | Export it in WGS 84
            map: {tiles: maps} | unused | api.map.tiles: expected an address
            """)
    void aFileThatCannotBeUsedStopsTheStartWithItsCause(String setting, String content, String cause) {
        Folders.write(folder.resolve("file"), content);

        assertThatThrownBy(() -> new LoneServer(folder, "  " + setting))
                .isInstanceOf(Failure.class)
                .hasMessageContaining(cause);
    }
}
