package org.ringback.storage.cluster;

import java.nio.file.Path;
import java.util.Map;

/**
 * The files that a pair shares, by their names in the table {@code mirrored_files}.
 *
 * @param old those that only an earlier release sends, which are received so that their tables can be filled
 */
public record SharedFiles(Map<String, Path> current, Map<String, Path> old) {}
