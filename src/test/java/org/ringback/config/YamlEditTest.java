package org.ringback.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.app.Settings;
import org.ringback.feature.policy.PolicyEditor;
import org.ringback.feature.policy.PolicyKeys;
import org.ringback.http.Json;

class YamlEditTest {
    private static String set(String text, String key, String value) {
        return YamlEdit.set(text, List.of(key.split("\\.")), read(value).root());
    }

    private static YamlFile read(String text) {
        return YamlFile.parse("test", Path.of(""), text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                   | a:¶  b: 6s¶
            '# Ours 🚨¶'                         | '# Ours 🚨¶¶a:¶  b: 6s¶'
            '# 🚨¶a:¶  b: 8s # why¶  c: 1¶'      | # 🚨¶a:¶  b: 6s # why¶  c: 1¶
            'a:¶    c: 1 # why¶# next¶d: 2'      | a:¶    c: 1 # why¶    b: 6s¶# next¶d: 2
            'a:¶  # b: 8s¶d: 2¶'                 | a:¶  b: 6s¶  # b: 8s¶d: 2¶
            'a:¶  b:¶  c: 1¶'                    | a:¶  b: 6s¶  c: 1¶
            'a:¶  b:¶  - x¶  - y¶  # c¶  c: 1¶'  | a:¶  b: 6s¶  # c¶  c: 1¶
            'a:¶  b: >¶    long¶¶  c: 1¶'        | a:¶  b: 6s¶¶  c: 1¶
            'a: {c: 1}¶'                         | a: {b: 6s, c: 1}¶
            '{"a": {"b": "8s"}}'                 | {"a": {b: 6s}}
            '{}'                                 | {a: {b: 6s}}
            """)
    void oneKeyIsSetAndAllElseStays(String before, String after) {
        assertThat(set(before.replace('¶', '\n'), "a.b", "6s")).isEqualTo(after.replace('¶', '\n'));
    }

    @Property(tries = 300, seed = "7")
    void anyTextIsReadBackAsItWasSet(@ForAll @CharRange(from = '\t', to = '~') String text) {
        YamlFile.Value value = new YamlFile.Items(
                List.of(new YamlFile.Text(text), new YamlFile.Keys(Map.of("k", new YamlFile.Text(text)))));

        assertThat(read(YamlEdit.set("a:\n  b: 1\n  c: 2\n", List.of("a", "b"), value))
                        .at("a", "b")
                        .root())
                .isEqualTo(value);
    }

    @Test
    void everyKeyOfTheBuiltInPolicyCanBeSetToWhatItIsAndLosesNoComment() {
        String text = TextFile.builtIn(Settings.DEFAULT_POLICY) + TextFile.builtIn(Settings.DEFAULT_CARDS);
        String edited = text;
        for (PolicyEditor.Setting setting : PolicyKeys.settings(PolicyKeys.defaults())) {
            edited = set(edited, setting.key(), setting.value() == null ? "null" : Json.write(setting.value()));
        }

        assertThat(PolicyKeys.differences(read(text), read(edited))).isEmpty();
        assertThat(edited)
                .contains(
                        "# O2. An answered call with no contact for this long is an open line.\n  openLineAfter: 8s\n");
    }
}
