package org.ringback.common;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.ringback.engine.Failure;

/** A small record in a file of its own, which is replaced whole. */
public record JsonFile<T>(Path path, Class<T> type) {
    private static final ObjectMapper JSON = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .enable(SerializationFeature.INDENT_OUTPUT)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .build();

    /** Empty if there is no file. */
    public Optional<T> read() {
        try {
            return Optional.ofNullable(JSON.readValue(Files.readAllBytes(path), type));
        } catch (NoSuchFileException none) {
            return Optional.empty();
        } catch (JsonProcessingException damaged) {
            throw new Failure(path + " is damaged. Put back a copy, or remove it to start afresh.");
        } catch (IOException fault) {
            throw new Failure("Cannot read " + path, fault);
        }
    }

    public void write(T value) throws IOException {
        WholeFile.replace(path, JSON.writeValueAsBytes(value));
    }
}
