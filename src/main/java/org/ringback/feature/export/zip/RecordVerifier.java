package org.ringback.feature.export.zip;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.ringback.common.Secrets;
import org.ringback.common.signing.Verifier;
import org.ringback.common.signing.VerifyingKey;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.http.Json;

/** Checks a record or a public copy against its signed checksums. Nothing is unpacked to disk. */
public final class RecordVerifier implements Verifier {

    /** Of the checksums, the key or the signature. It is room for over 150,000 files. */
    private static final int MOST_READ_WHOLE = 16 << 20;

    private static final Pattern SUM = Pattern.compile("([0-9a-f]{64}) [ *](.+)");
    private static final String DAMAGED = "";

    @Override
    public String kind() {
        return "a record's ZIP file";
    }

    @Override
    public boolean recognises(byte[] head) {
        return head.length >= 2 && head[0] == 'P' && head[1] == 'K';
    }

    @Override
    public Findings verify(Path file, List<Path> others) throws IOException {
        if (!others.isEmpty()) {
            throw new Failure("A record is checked by itself. Name one file at a time.");
        }
        try (ZipFile zip = new ZipFile(file.toFile(), UTF_8)) {
            return verify(file, zip);
        } catch (ZipException | EOFException | IllegalArgumentException broken) {
            return new Findings("A ZIP file.", List.of("It is cut short, or its list of files is damaged."), List.of());
        }
    }

    private static Findings verify(Path file, ZipFile zip) throws IOException {
        List<String> faults = new ArrayList<>();
        Map<String, String> found = new LinkedHashMap<>();
        for (ZipEntry entry : Collections.list(zip.entries())) {
            if (found.put(entry.getName(), digest(zip, entry)) != null) {
                faults.add(entry.getName() + " is there twice.");
            }
        }
        Optional<byte[]> sums = whole(zip, SignedZip.SUMS, faults);
        Optional<byte[]> signature = whole(zip, SignedZip.SIGNATURE, faults);
        Optional<byte[]> pem = whole(zip, SignedZip.KEY, faults);
        Optional<VerifyingKey> signer = pem.flatMap(text -> VerifyingKey.fromPem(new String(text, UTF_8)))
                .filter(key -> sums.isPresent() && signature.isPresent() && key.verifies(sums.get(), signature.get()));
        if (faults.isEmpty() && signer.isEmpty()) {
            faults.add("The signature does not fit: %s, %s or %s has been changed."
                    .formatted(SignedZip.SUMS, SignedZip.SIGNATURE, SignedZip.KEY));
        }
        sums.ifPresent(list -> compare(new String(list, UTF_8), found, faults));
        if (faults.isEmpty()) {
            compareFromItsStart(file, found, faults);
        }
        String summary = faults.isEmpty()
                ? describe(zip) + " The SHA-256 of its " + SignedZip.SUMS + " is " + found.get(SignedZip.SUMS) + "."
                : "A ZIP file of " + Words.count(found.size(), "file") + ".";
        return new Findings(
                summary, faults.stream().distinct().toList(), signer.stream().toList());
    }

    private static void compare(String sums, Map<String, String> found, List<String> faults) {
        Set<String> unlisted = new LinkedHashSet<>(found.keySet());
        unlisted.removeAll(Set.of(SignedZip.SUMS, SignedZip.SIGNATURE));
        for (String line : sums.lines().toList()) {
            Matcher sum = SUM.matcher(line);
            if (!sum.matches()) {
                faults.add(SignedZip.SUMS + " has a line that is no checksum.");
                continue;
            }
            String name = sum.group(2);
            unlisted.remove(name);
            if (!sum.group(1).equals(found.get(name))) {
                faults.add(name + (found.containsKey(name) ? " has been changed." : " is missing."));
            }
        }
        unlisted.forEach(name -> faults.add(name + " has been added."));
    }

    /**
     * A ZIP file names each file twice, and some programs go by the headers within it and not by the list at its end.
     */
    private static void compareFromItsStart(Path file, Map<String, String> listed, List<String> faults)
            throws IOException {
        Set<String> unmet = new LinkedHashSet<>(listed.keySet());
        try (ZipInputStream zip = new ZipInputStream(new BufferedInputStream(Files.newInputStream(file)), UTF_8)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!digest(zip).equals(listed.get(entry.getName())) || !unmet.remove(entry.getName())) {
                    faults.add(entry.getName() + " is in the ZIP file, but not as its list of files says.");
                }
            }
        } catch (ZipException | EOFException | IllegalArgumentException broken) {
            // It broke at the first file that has yet to be met, which is named below.
        }
        unmet.stream().findFirst().ifPresent(name -> faults.add(name + " has a damaged header in the ZIP file."));
    }

    private static String digest(ZipFile zip, ZipEntry entry) throws IOException {
        try (InputStream in = zip.getInputStream(entry)) {
            return digest(in);
        } catch (ZipException | EOFException broken) {
            return DAMAGED;
        }
    }

    private static String digest(InputStream in) throws IOException {
        MessageDigest digest = Secrets.sha256();
        in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        return HexFormat.of().formatHex(digest.digest());
    }

    private static Optional<byte[]> whole(ZipFile zip, String name, List<String> faults) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            faults.add(name + " is missing.");
            return Optional.empty();
        }
        try (InputStream in = zip.getInputStream(entry)) {
            byte[] content = in.readNBytes(MOST_READ_WHOLE);
            if (in.read() < 0) {
                return Optional.of(content);
            }
        } catch (ZipException | EOFException broken) {
            // Named below, as one that is too long is.
        }
        faults.add(name + " has been changed.");
        return Optional.empty();
    }

    /** From the data's first field, so that a long record is not read again. */
    private static String describe(ZipFile zip) throws IOException {
        String unknown = "A signed ZIP file that is no record.";
        ZipEntry data = zip.getEntry(SignedZip.DATA);
        if (data == null) {
            return unknown;
        }
        try (JsonParser json = Json.MAPPER.createParser(zip.getInputStream(data))) {
            if (json.nextToken() != JsonToken.START_OBJECT || json.nextValue() != JsonToken.START_OBJECT) {
                return unknown;
            }
            JsonNode about = Json.MAPPER
                    .reader()
                    .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(json);
            return "%s: %s, made at %s by %s."
                    .formatted(
                            about.path("title").asText(),
                            about.path("forPublic").asBoolean() ? "a copy for the public" : "the whole record",
                            about.path("madeAt").asText(),
                            about.path("madeBy").asText());
        } catch (JsonProcessingException notJson) {
            return unknown;
        }
    }
}
