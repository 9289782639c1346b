package org.ringback.app;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.config.YamlFile;
import org.ringback.core.policy.Policy;
import org.ringback.edge.ali.AliLayout;
import org.ringback.edge.asterisk.AsteriskSettings;
import org.ringback.engine.Failure;
import org.ringback.feature.policy.PolicyKeys;

/** All that the server reads before it starts anything, so that a wrong file leaves nothing half started. */
public record Settings(Config config, Policy policy, AliLayout layout) {
    public static final String DEFAULT_CONFIG = "/ringback.yaml";
    public static final String DEFAULT_POLICY = PolicyKeys.DEFAULT_POLICY;
    public static final String DEFAULT_CARDS = PolicyKeys.DEFAULT_CARDS;

    /** @throws Failure naming the file, the key and what was expected */
    public static Settings load(Path file) {
        Config config = config(file);
        AliLayout layout = findLayout(
                        config.ali().layout(), file.toAbsolutePath().resolveSibling(""))
                .orElseThrow(() -> new Failure(file + ": ali.layout: expected " + LAYOUTS));
        return new Settings(config, policyOf(config), layout);
    }

    Settings withPolicyOnDisk() {
        return new Settings(config, policyOf(config), layout);
    }

    private static Policy policyOf(Config config) {
        Path file = config.policyFile();
        return policy(config.policy() != null || Files.exists(file) ? file : null);
    }

    /** Without the files that it names, which a restore has yet to bring back. */
    public static Config config(Path file) {
        return YamlFile.read(file).over(YamlFile.builtIn(DEFAULT_CONFIG)).as(Config.class);
    }

    /** @param file null for the defaults */
    public static Policy policy(@Nullable Path file) {
        YamlFile defaults = PolicyKeys.defaults();
        return (file == null ? defaults : YamlFile.read(file).over(defaults)).as(Policy.class);
    }

    public static AliLayout layout(String nameOrPath) {
        return findLayout(nameOrPath, Path.of(""))
                .orElseThrow(() -> new Failure("There is no layout " + nameOrPath + ". Expected " + LAYOUTS));
    }

    public static AsteriskSettings.Dialplan defaultDialplan() {
        return YamlFile.builtIn(DEFAULT_CONFIG).at("asterisk", "dialplan").as(AsteriskSettings.Dialplan.class);
    }

    public static final List<String> BUILT_IN_LAYOUTS = List.of("30w", "lec", "ny32", "flat451", "cbn40");
    private static final String LAYOUTS = String.join(", ", BUILT_IN_LAYOUTS) + ", or the path of a layout file";

    private static Optional<AliLayout> findLayout(String name, Path folder) {
        if (BUILT_IN_LAYOUTS.contains(name)) {
            return Optional.of(
                    YamlFile.builtIn("/ali-layouts/" + name + ".yaml").as(AliLayout.class));
        }
        return Optional.of(folder.resolve(name))
                .filter(Files::isRegularFile)
                .map(file -> YamlFile.read(file).as(AliLayout.class));
    }
}
