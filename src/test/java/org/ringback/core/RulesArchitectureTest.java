package org.ringback.core;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.turn.Turn;

/** How the rules' own packages stand to each other. */
class RulesArchitectureTest {
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.ringback.core");

    @Test
    void noPackageDependsOnOneThatDependsOnIt() {
        slices().matching("org.ringback.core.(**)").should().beFreeOfCycles().check(CORE);
    }

    @Test
    void theModelKnowsNoRulesAndNoRuleStartsAReview() {
        noClasses()
                .that()
                .resideInAPackage("..core.model..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..core.turn..")
                .check(CORE);
        noClasses()
                .that()
                .resideOutsideOfPackages("..core.centre..", "..core.turn..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..core.centre..")
                .orShould()
                .callMethod(Turn.class, "run", Runnable.class, Consumer.class)
                .check(CORE);
    }

    @ParameterizedTest
    @CsvSource({
        "withRisk, risk",
        "withHistory, history",
        "withPhoneRisk, history",
        "withTty, tty",
        "withTexts, text",
        "withInterview, cards",
        "withAlerts, attention",
        "withPrompts, attention",
        "withVerdict, outcome",
        "withCaller, location",
        "withBids, location",
        "withApproval, callback",
        "withQueue, callback",
        "withOrigination, callback"
    })
    void eachPartOfARecordIsWrittenByItsOwnSubject(String method, String subject) {
        DescribedPredicate<JavaCall<?>> writes = target(name(method));
        assertThat(CORE.stream().flatMap(type -> type.getMethodCallsFromSelf().stream()))
                .anyMatch(writes);
        noClasses()
                .that()
                .resideOutsideOfPackages("..core.model..", "..core." + subject + "..")
                .should()
                .callMethodWhere(writes)
                .check(CORE);
    }
}
