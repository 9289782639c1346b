package org.ringback;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ringback.core.model.call.Risk;
import org.ringback.core.policy.Rule;
import org.ringback.core.risk.gate.Permit;
import org.ringback.lab.Folders;

class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.ringback");

    @Test
    void eachPackageUsesOnlyThoseBelowIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("core")
                .definedBy("org.ringback.core..")
                .layer("signal")
                .definedBy("org.ringback.signal..")
                .layer("engine")
                .definedBy("org.ringback.engine..")
                .layer("edge")
                .definedBy("org.ringback.edge..")
                .layer("lab")
                .definedBy("org.ringback.lab..")
                .layer("app")
                .definedBy("org.ringback.app..")
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("signal")
                .mayNotAccessAnyLayer()
                .whereLayer("engine")
                .mayOnlyAccessLayers("core")
                .whereLayer("edge")
                .mayOnlyAccessLayers("core", "signal", "engine")
                .whereLayer("lab")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("app")
                .mayOnlyBeAccessedByLayers("lab")
                .check(MAIN);
    }

    @Test
    void edgesDoNotKnowEachOtherAndTheCoreHasNoCycles() {
        slices().matching("org.ringback.edge.(*)..")
                .should()
                .notDependOnEachOther()
                .check(MAIN);
        slices().matching("org.ringback.core.(*)..").should().beFreeOfCycles().check(MAIN);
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
                .resideOutsideOfPackage("..core.risk")
                .and()
                .doNotHaveSimpleName("Risk")
                .should()
                .callConstructorWhere(target(owner(assignableTo(Risk.class))))
                .check(MAIN);
    }

    @Test
    void onlyOneClassBuildsActionsThatCanTouchACall() {
        noClasses()
                .that()
                .doNotHaveSimpleName("Actions")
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
