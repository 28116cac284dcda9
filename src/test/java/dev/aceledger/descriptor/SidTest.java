package dev.aceledger.descriptor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SidTest {
    private static final Sid DOMAIN = Sid.parse("S-1-5-21-1-2-4294967295");

    @ParameterizedTest
    @CsvSource({
        "010100000000000100000000, S-1-1-0",
        "01020000000000052000000020020000, S-1-5-32-544",
        "0100000000000005, S-1-5",
        "01010000ffffffffffffffff, S-1-4294967295-4294967295",
        "0101ab0000000001feffffff, S-1-0xAB0000000001-4294967294"
    })
    void readsAndWritesBytes(String hex, String text) {
        assertThat(Sid.fromBytes(HexFormat.of().parseHex(hex))).hasToString(text);
        assertThat(Sid.parse(text).toBytes()).isEqualTo(HexFormat.of().parseHex(hex));
    }

    @ParameterizedTest
    @ValueSource(strings = {"BA", "ba", " s-1-5-32-544 ", "S-1-0x5-0x20-0x220", "S-1-5-032-544"})
    void unifiesSpellings(String text) {
        assertThat(Sid.parse(text)).isEqualTo(Sid.ADMINISTRATORS).hasSameHashCodeAs(Sid.ADMINISTRATORS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "S-",
                "S-2-5",
                "S-1-5-",
                "S-1-5--1",
                "S-1-5-4294967296",
                "S-1-0x1000000000000",
                "ZZ",
                "BAD",
                "Dave",
                "S-1-5-18 x",
                "S-1-5-1-2-3-4-5-6-7-8-9-10-11-12-13-14-15-16",
                "S-1-5-٣"
            })
    void refusesOtherText(String text) {
        assertThatThrownBy(() -> Sid.parse(text)).isInstanceOf(MalformedDescriptorException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "WD, Everyone",
        "BU, BUILTIN\\Users",
        "SY, NT AUTHORITY\\SYSTEM",
        "DA, Domain Admins",
        "S-1-5-21-1-2-3-512, Domain Admins",
        "S-1-5-21-1-2-3-502, krbtgt",
        "S-1-5-80-956008885-3418522649-1831038044-1853292631-2271478464, NT SERVICE\\TrustedInstaller",
        "AC, APPLICATION PACKAGE AUTHORITY\\ALL APPLICATION PACKAGES",
        "S-1-16-4096, Mandatory Label\\Low Mandatory Level",
        "S-1-22-1-1000, Unix User\\1000",
        "S-1-22-2-0, Unix Group\\0",
        "S-1-22-2-0-1,",
        "S-1-5-21-1-2-3-1001,",
        "S-1-5-21-1-2-512,"
    })
    void knowsWellKnownNames(String sid, String name) {
        assertThat(Sid.parse(sid).wellKnownName()).isEqualTo(Optional.ofNullable(name));
    }

    @Test
    void resolvesEachAliasAgainstItsOwnBaseAndNeverGuesses() {
        SidContext context = new SidContext(Sid.parse("S-1-5-21-7-7-7"), DOMAIN, null);
        assertThat(Sid.parse("LA").resolve(context)).contains(Sid.parse("S-1-5-21-7-7-7-500"));
        assertThat(Sid.parse("DU").resolve(context)).contains(Sid.parse("S-1-5-21-1-2-4294967295-513"));
        assertThat(Sid.parse("EA").resolve(context)).isEmpty();
        assertThat(Sid.parse("EA").resolve(new SidContext(null, null, DOMAIN))).contains(DOMAIN.withRid(519));
        assertThat(Sid.SYSTEM.resolve(context)).contains(Sid.SYSTEM);
    }

    @Test
    void anAliasIsNoSid() {
        Sid alias = Sid.parse("da");
        assertThat(alias).hasToString("DA").isNotEqualTo(Sid.parse("S-1-5-21-0-0-0-512"));
        assertThat(alias.isAlias()).isTrue();
        assertThat(alias.domain()).isEmpty();
        assertThatThrownBy(alias::toBytes)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("DA");
    }

    @Test
    void splitsAnAccountIntoDomainAndRid() {
        Sid admins = DOMAIN.withRid(512);
        assertThat(admins.domain()).contains(DOMAIN);
        assertThat(admins.rid()).isEqualTo(512);
        assertThat(admins.alias()).contains(Sid.parse("DA"));
        assertThat(admins.withRid(513)).isEqualTo(DOMAIN.withRid(513));
        assertThat(List.of(admins, Sid.USERS, Sid.SYSTEM))
                .filteredOn(Sid::isBuiltin)
                .containsExactly(Sid.USERS);
    }

    @Test
    void sortsByNumber() {
        assertThat(Stream.of("DA", "S-1-5-4294967295", "S-1-5-18", "S-1-5-2", "S-1-16-0")
                        .map(Sid::parse)
                        .sorted()
                        .map(Sid::toString))
                .containsExactly("S-1-5-2", "S-1-5-18", "S-1-5-4294967295", "S-1-16-0", "DA");
    }

    @Test
    void sidsWithTheSameHashStayApart() {
        for (int round = 0; round < 2; round++) {
            for (String text :
                    List.of("S-1-5-21-1-2-3-31", "S-1-5-21-1-2-4-0", "S-1-5-21-1-2-3-16415", "S-1-16389-21-1-2-3-31")) {
                assertThat(Sid.parse(text)).hasToString(text);
            }
        }
    }
}
