package org.ringback;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.vertx.core.Vertx;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Timer;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ThreadFactory;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ringback.app.Main;
import org.ringback.core.model.call.Risk;
import org.ringback.core.policy.Rule;
import org.ringback.core.risk.gate.Permit;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.lab.Folders;

class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.ringback");

    /** Each top-level package, and the others that it may use. */
    @ParameterizedTest
    @CsvSource({
        "core, ''",
        "signal, ''",
        "engine, core",
        "common, core engine",
        "config, core engine common",
        "edge, core signal engine common",
        "storage, core engine common",
        "http, core engine common",
        "feature, core signal engine common config edge storage http",
        "app, core signal engine common config edge storage http feature"
    })
    void eachLayerUsesOnlyThoseBelowIt(String layer, String below) {
        String[] allowed = Stream.of((layer + " " + below).split(" "))
                .map(name -> "org.ringback." + name + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(allowed[0])
                .should()
                .dependOnClassesThat(resideInAPackage("org.ringback..").and(resideOutsideOfPackages(allowed)))
                .check(MAIN);
    }

    @Test
    void onlyReplayUsesAnEdgeAmongTheFeatures() {
        noClasses()
                .that(resideInAPackage("org.ringback.feature..").and(resideOutsideOfPackages("..feature.replay")))
                .should()
                .dependOnClassesThat(resideInAPackage("org.ringback.edge.."))
                .check(MAIN);
    }

    @Test
    void edgesDoNotKnowEachOther() {
        slices().matching("org.ringback.edge.(*)..")
                .should()
                .notDependOnEachOther()
                .check(MAIN);
    }

    /** {@code Main} names the commands, which use the rest of its package. */
    @Test
    void packagesAndFeaturesHaveNoCycles() {
        JavaClasses server = MAIN.that(resideOutsideOfPackages("org.ringback.core..", "org.ringback.lab..")
                .and(not(belongToAnyOf(Main.class))));
        slices().matching("org.ringback.(**)").should().beFreeOfCycles().check(server);
        slices().matching("org.ringback.feature.(*)..")
                .should()
                .beFreeOfCycles()
                .check(server);
    }

    @Test
    void noPackageHasMoreThanTwentySourceFiles() throws IOException {
        Path root = Path.of("src/main/java/org/ringback");
        try (Stream<Path> files = Files.walk(root)) {
            Map<String, Long> sizes = files.filter(
                            file -> file.toString().endsWith(".java") && !file.endsWith("package-info.java"))
                    .collect(
                            groupingBy(file -> root.relativize(file.getParent()).toString(), counting()));
            assertThat(sizes)
                    .isNotEmpty()
                    .allSatisfy((name, size) -> assertThat(size).as(name).isLessThanOrEqualTo(20));
        }
    }

    @Test
    void theRulesHaveNoClockThreadSocketOrSql() {
        classes()
                .that()
                .resideInAnyPackage("..ringback.core..", "..ringback.signal..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "",
                        "org.ringback..",
                        "java.lang..",
                        "java.util",
                        "java.util.function",
                        "java.util.regex",
                        "java.util.stream",
                        "java.time..",
                        "java.text",
                        "java.io",
                        "java.nio.charset",
                        "org.jspecify..",
                        "com.google.i18n..")
                .check(MAIN);
        noClasses()
                .that()
                .resideInAPackage("..ringback.core..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Thread.class, Clock.class, System.class, Random.class, UUID.class, File.class)
                .orShould()
                .callMethod(Instant.class, "now")
                .check(MAIN);
    }

    @Test
    void onlyTheGateMakesAPermitAndOnlyTheRiskRulesAssess() {
        noClasses()
                .that()
                .doNotHaveSimpleName("Gate")
                .should()
                .callConstructorWhere(target(owner(assignableTo(Permit.class))))
                .check(MAIN);
        noClasses()
                .that()
                .resideOutsideOfPackage("..core.risk..")
                .and()
                .doNotHaveSimpleName("Risk")
                .and()
                .doNotHaveSimpleName("StoredRisk")
                .should()
                .callConstructorWhere(target(owner(assignableTo(Risk.class))))
                .check(MAIN);
    }

    @Test
    void onlyOneClassBuildsActionsThatCanTouchACall() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.Actions(\\$.*)?")
                .should()
                .accessClassesThat()
                .haveNameMatching(
                        "org\\.asteriskjava\\.manager\\.action\\.(?!Ping|Status|QueueStatus|Manager|EventGenerating|ListCommands|CoreSettings|ShowDialplan|GetVar).*")
                .check(MAIN);
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.asteriskjava.live..", "org.asteriskjava.pbx..")
                .check(MAIN);
    }

    @Test
    void asteriskJavaIsUsedThroughItsPublicApiOnly() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.asteriskjava\\..*(\\.internal\\..*|SocketConnectionFacade|ReflectionUtil)")
                .check(MAIN);
        noClasses()
                .that()
                .resideInAPackage("..edge.asterisk..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.lang.reflect", "java.lang.invoke")
                .check(MAIN);
    }

    @Test
    void theServersThreadsAreMadeInOnePlaceUnderListedNames() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.ringback.lab..")
                .and()
                .doNotBelongToAnyOf(Threads.class)
                .should()
                .callConstructorWhere(target(owner(assignableTo(Thread.class)
                        .or(assignableTo(ExecutorService.class))
                        .or(assignableTo(Timer.class)))))
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Executors.class, ThreadFactory.class, ForkJoinPool.class)
                .orShould()
                .callMethodWhere(target(nameMatching("vertx|builder|createSharedWorkerExecutor"))
                        .and(target(owner(assignableTo(Vertx.class)))))
                .orShould()
                .callMethod(Threads.class, "daemons", String.class)
                .check(MAIN);
    }

    @Test
    void theArchitecturePageListsEveryThread() {
        String page = Folders.read(Path.of("docs/contributors/architecture.md"));
        assertThat(page.substring(page.indexOf("## Threads")))
                .contains(Stream.of(ThreadName.values())
                        .map(thread -> "`" + thread.label() + "`")
                        .toList());
    }

    @ParameterizedTest
    @EnumSource(Rule.class)
    void everyRuleHasATestNamedForItAndARowInTheDocs(Rule rule) {
        assertThat(Tests.NAMES).anyMatch(name -> name.startsWith(rule.name().toLowerCase(Locale.ROOT) + "_"));
        assertThat(Folders.read(Path.of("docs/rules.md"))).contains("| " + rule + " |");
    }

    private static final class Tests {
        static final List<String> NAMES = new ClassFileImporter()
                .withImportOption(new ImportOption.OnlyIncludeTests()).importPackages("org.ringback").stream()
                        .flatMap(type -> type.getMethods().stream())
                        .map(JavaMethod::getName)
                        .toList();
    }
}
