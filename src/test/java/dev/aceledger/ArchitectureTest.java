package dev.aceledger;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the code to the table of packages in docs/architecture.md, where each may use only those listed before it. */
class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter().importPath(Path.of("target/classes"));
    private static final List<String> API = List.of("descriptor", "access");
    private static List<String> layers;

    @BeforeAll
    static void readTheTable() throws IOException {
        String section =
                Files.readString(Path.of("docs/architecture.md")).split("## Packages|\n## (?!Packages)", -1)[1];
        layers = Pattern.compile("(?m)^\\| `([a-z.]+)` \\|")
                .matcher(section)
                .results()
                .map(row -> row.group(1))
                .toList();
    }

    @Test
    void theTableListsEveryPackage() {
        assertThat(MAIN.stream().map(ArchitectureTest::layerOf).distinct()).containsExactlyInAnyOrderElementsOf(layers);
    }

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        assertThat(MAIN.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use ->
                                layers.indexOf(layerOf(use.getTargetClass().getBaseComponentType()))
                                        > layers.indexOf(layerOf(use.getOriginClass())))
                        .map(use -> use.getOriginClass().getName() + " uses "
                                + use.getTargetClass().getName())
                        .distinct())
                .isEmpty();
    }

    @Test
    void everyPackageButTheApiSaysThatItIsInternal() {
        assertThat(layers)
                .allSatisfy(layer -> assertThat(Files.readString(Path.of(
                                        "src/main/java/dev/aceledger", layer.replace('.', '/'), "package-info.java"))
                                .contains("Internal:"))
                        .as(layer)
                        .isEqualTo(!API.contains(layer)));
    }

    @Test
    void theLibraryPackagesNeedOnlyTheJdk() {
        classes()
                .that()
                .resideInAnyPackage("dev.aceledger.descriptor", "dev.aceledger.access")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("java..", "org.jspecify..", "dev.aceledger.descriptor", "dev.aceledger.access")
                .check(MAIN);
    }

    @Test
    void onlyTheStoreRunsSql() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.aceledger.store..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.sql..", "org.springframework.jdbc..", "org.h2..", "org.postgresql..")
                .check(MAIN);
    }

    @Test
    void onlyTheCommandsPrint() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.aceledger.cli..")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(MAIN);
    }

    @Test
    void theModelKnowsNoDatabaseAndTheExplorerNoCommand() {
        assertThat(layers).containsSubsequence("tree", "share", "directory", "evaluation", "store.db", "web", "cli");
        assertThat(layers.subList(0, layers.indexOf("evaluation"))).noneMatch(layer -> layer.startsWith("store"));
        assertThat(layers).filteredOn(layer -> layer.startsWith("cli")).containsExactly("cli");
    }

    /** Generated templates count as part of the package that renders them. */
    private static String layerOf(JavaClass type) {
        String name = type.getPackageName().replace("report.html.templates.web", "web.page");
        return name.startsWith("dev.aceledger") ? name.replaceAll("^dev\\.aceledger\\.|\\.templates.*", "") : "";
    }
}
