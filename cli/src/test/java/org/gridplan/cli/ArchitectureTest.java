package org.gridplan.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.gridplan.contracts.events.Event;
import org.gridplan.contracts.events.EventType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules between the modules. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> Stream.of("/testing/", "test-browser", "fixtures", "/benchmarks/")
                    .noneMatch(location::contains))
            .importPackages("org.gridplan");

    @ParameterizedTest
    @ValueSource(strings = {"gateway", "master", "subproblem", "traffic", "queuing", "reliability"})
    void servicesKnowEachOtherOnlyThroughContracts(String service) {
        noClasses()
                .that(resideOutsideOfPackages("org.gridplan." + service + "..", "org.gridplan.cli.."))
                .should()
                .dependOnClassesThat(resideInAPackage("org.gridplan." + service + ".."))
                .check(PRODUCT);
    }

    @Test
    void theMathematicsKnowsNeitherQuarkusNorKafka() {
        noClasses()
                .that(resideOutsideOfPackages("..messaging..", "..broker..", "..gateway..", "..cli.."))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.quarkus..", "io.smallrye..", "jakarta..", "org.apache.kafka..", "org.gridplan..messaging..")
                .check(PRODUCT);
    }

    @Test
    void contractsDependOnNoOtherModule() {
        noClasses()
                .that(resideInAPackage("org.gridplan.contracts.."))
                .should()
                .dependOnClassesThat(
                        resideInAPackage("org.gridplan..").and(resideOutsideOfPackages("org.gridplan.contracts..")))
                .check(PRODUCT);
    }

    @Test
    void onlyTheSolverModuleKnowsOrTools() {
        noClasses()
                .that(resideOutsideOfPackages("org.gridplan.solver.."))
                .should()
                .dependOnClassesThat(resideInAPackage("com.google.ortools.."))
                .check(PRODUCT);
    }

    @Test
    void commandsReachTheSearchOnlyThroughTheGateway() {
        noClasses()
                .that(resideInAPackage("org.gridplan.cli.."))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.gridplan.master..",
                        "org.gridplan.subproblem..",
                        "org.gridplan.planning.search..",
                        "org.gridplan.planning.run..",
                        "org.gridplan.planning.roadmap..")
                .check(PRODUCT);
    }

    @Test
    void whatRunsInProcessDoesNotSearch() {
        noClasses()
                .that(resideInAPackage("org.gridplan.planning.inprocess.."))
                .should()
                .dependOnClassesThat()
                .haveSimpleName("PlanRun")
                .check(PRODUCT);
    }

    @Test
    void modulesFormNoCycle() {
        slices().matching("org.gridplan.(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void noTwoPackagesImportEachOther() {
        slices().matching("org.gridplan.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void packagesAreNamedBySubject() {
        noClasses().should().resideInAnyPackage("..internal..", "..util..").check(PRODUCT);
    }

    @Test
    void theSearchReachesTheWorkersMathematicsOnlyThroughItsWorkers() {
        noClasses()
                .that(resideInAPackage("org.gridplan.planning..").and(resideOutsideOfPackages("..inprocess..")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.gridplan.operation..", "org.gridplan.charging..", "org.gridplan.roads..")
                .check(PRODUCT);
    }

    @Test
    void beansAreInjectedByConstructor() {
        noFields().should().beAnnotatedWith("jakarta.inject.Inject").check(PRODUCT);
    }

    @Test
    void everyEventIsARecordWithANameOfItsOwn() {
        classes()
                .that()
                .areAssignableTo(Event.class)
                .and()
                .areNotInterfaces()
                .should()
                .beRecords()
                .andShould()
                .beAnnotatedWith(EventType.class)
                .check(PRODUCT);
        assertThat(PRODUCT.stream()
                        .filter(type -> type.isAnnotatedWith(EventType.class))
                        .map(ArchitectureTest::eventName))
                .doesNotHaveDuplicates();
    }

    private static String eventName(JavaClass type) {
        return type.getAnnotationOfType(EventType.class).name();
    }
}
