package org.ringback.feature.cad;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.ringback.app.ApiClient;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Threads;
import org.ringback.lab.FreePorts;

/** A webhook on a bare socket, so that it can answer anything at all. It answers one request a connection. */
final class ScriptedCad implements AutoCloseable {
    /** Keeps the connection open, and says nothing more. */
    static final String STALL = "(stall)";

    final Endpoint address = FreePorts.on("127.0.0.1");
    final List<Post> posts = new CopyOnWriteArrayList<>();
    volatile Function<Post, String> script = post -> answer(204, "");
    private final List<Socket> connections = new CopyOnWriteArrayList<>();
    private ServerSocket listener;

    record Post(Map<String, String> headers, String body) {
        String id() {
            return headers.get("webhook-id");
        }

        String incident() {
            return ApiClient.parse(body)
                    .at("/incidentComponent/internalIncidentId")
                    .asText();
        }

        /** Such as a/2. */
        String label() {
            return incident() + "/" + headers.get("ringback-revision");
        }
    }

    static String answer(int status, String body) {
        return "HTTP/1.1 " + status + " X\r\nConnection: close\r\nContent-Length: " + body.length() + "\r\n\r\n" + body;
    }

    void start() throws IOException {
        ServerSocket bound = new ServerSocket();
        bound.setReuseAddress(true);
        bound.bind(address.resolve());
        listener = bound;
        Threads.daemons("scripted-cad")
                .newThread(() -> {
                    while (!bound.isClosed()) {
                        try {
                            serve(bound.accept());
                        } catch (IOException gone) {
                            continue;
                        }
                    }
                })
                .start();
    }

    List<String> labels() {
        return posts.stream().map(Post::label).toList();
    }

    private void serve(Socket connection) throws IOException {
        connections.add(connection);
        InputStream in = new BufferedInputStream(connection.getInputStream());
        Map<String, String> headers = new HashMap<>();
        for (String line = line(in); !line.isEmpty(); line = line(in)) {
            String[] parts = line.split(": ", 2);
            headers.put(parts[0].toLowerCase(Locale.ROOT), parts[parts.length - 1]);
        }
        Post post =
                new Post(headers, new String(in.readNBytes(Integer.parseInt(headers.get("content-length"))), UTF_8));
        posts.add(post);
        String answer = script.apply(post);
        connection.getOutputStream().write(answer.replace(STALL, "").getBytes(ISO_8859_1));
        if (!answer.endsWith(STALL)) {
            connection.close();
        }
    }

    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new IOException("closed");
            }
            line.append((char) next);
        }
        return line.toString().strip();
    }

    @Override
    public void close() throws IOException {
        if (listener != null) {
            listener.close();
        }
        for (Socket connection : connections) {
            connection.close();
        }
    }
}
