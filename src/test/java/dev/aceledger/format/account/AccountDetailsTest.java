package dev.aceledger.format.account;

import static org.assertj.core.api.Assertions.assertThat;

import dev.aceledger.fixture.ReadOutcome;
import dev.aceledger.format.record.DirectoryRecord;
import dev.aceledger.format.record.PrincipalDetails;
import dev.aceledger.format.record.PrincipalRecord;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccountDetailsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "133549704000000000 | | 2024-03-15T10:00:00Z",
                "1.33549704E+17 | | 2024-03-15T10:00:00Z",
                "20240315100000.0Z | | 2024-03-15T10:00:00Z",
                "/Date(1710496800000)/ | | 2024-03-15T10:00:00Z",
                "2024-03-15T11:00:00+01:00 | | 2024-03-15T10:00:00Z",
                "2024-03-15 10:00:00 | | 2024-03-15T10:00:00Z",
                "45366.5 | | 2024-03-15T12:00:00Z",
                "3/15/2024 12:30:00 AM | | 2024-03-15T00:30:00Z",
                "04.03.2024 10:00:00 | | 2024-03-04T10:00:00Z",
                "4/3/2024 1:00:00 PM | 1/31/2024 | 2024-04-03T13:00:00Z",
                "04/03/2024 13:00 | 31/01/2024 | 2024-03-04T13:00:00Z",
                "0 | | ",
                "1/1/1601 1:00:00 AM | | "
            })
    void aLastLogonIsReadAsEachToolWritesIt(String text, String otherRow, Instant expected) {
        var outcome = logons(text, otherRow == null ? "" : otherRow);

        assertThat(outcome.only(PrincipalRecord.class).get(0).details().lastLogon())
                .isEqualTo(expected);
        assertThat(outcome.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"4/3/2024", "1.3E+17", "yesterday", "2024-13-45", "999999999999999999"})
    void aDateThatIsNotCertainIsUnknownAndTheAccountStays(String text) {
        var outcome = logons(text, "");

        assertThat(outcome.only(PrincipalRecord.class))
                .hasSize(2)
                .allMatch(account -> account.details().equals(PrincipalDetails.NONE));
        assertThat(outcome.warnings()).singleElement().asString().contains("last logons are left out");
    }

    @Test
    void aDetailThatIsNotTextSpoilsOnlyItself() {
        var outcome = ReadOutcome.principals("""
                dn: CN=Kim Lee,DC=corp
                objectClass: user
                objectSid: S-1-5-21-1-2-3-1101
                sAMAccountName: kim
                primaryGroupID: 513
                displayName:: /wA=
                mail: kim@corp.test
                manager: CN=Oak\\, Wren,DC=corp
                """);

        assertThat(outcome.only(PrincipalRecord.class).get(0).details())
                .isEqualTo(new PrincipalDetails(null, "kim@corp.test", null, "Oak, Wren", null, null, null, false));
        assertThat(outcome.warnings()).singleElement().asString().contains("not valid text");
    }

    private static ReadOutcome<DirectoryRecord> logons(String first, String second) {
        return ReadOutcome.principals("sid,name,kind,LastLogonDate\nS-1-5-21-1-2-3-1,a,user," + first
                + "\nS-1-5-21-1-2-3-2,b,user," + second + "\n");
    }
}
