package org.atomscope.dist;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importPackages(
                    "org.atomscope.model", "org.atomscope.capture", "org.atomscope.cli", "org.atomscope.desktop");

    @Test
    void arrowsPointOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("model")
                .definedBy("org.atomscope.model..")
                .layer("capture")
                .definedBy("org.atomscope.capture..")
                .layer("cli")
                .definedBy("org.atomscope.cli..")
                .layer("desktop")
                .definedBy("org.atomscope.desktop..")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("desktop")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("capture")
                .mayOnlyBeAccessedByLayers("cli", "desktop")
                .check(PRODUCT);
    }

    /** An {@code internal} package is the hidden half of the one above it, so the two count as one. */
    @Test
    void noPackagesFormACircle() {
        SliceAssignment packages = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return SliceIdentifier.of(type.getPackageName().replaceFirst("\\.internal.*", ""));
            }

            @Override
            public String getDescription() {
                return "packages";
            }
        };
        slices().assignedFrom(packages).should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void onlyTheWindowUsesJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.atomscope.desktop..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx..")
                .check(PRODUCT);
    }

    @Test
    void theModelHasNoFilesOrThreads() {
        noClasses()
                .that()
                .resideInAPackage("org.atomscope.model..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.nio\\.(file|channels)\\..*|java\\.io\\.(File|RandomAccess|PrintStream).*|java\\.lang\\.(Thread|Process.*)|java\\.util\\.concurrent\\.(Executor|ForkJoin|Completable).*")
                .check(PRODUCT);
    }
}
