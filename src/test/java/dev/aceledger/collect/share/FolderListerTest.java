package dev.aceledger.collect.share;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.aceledger.collect.smb.CollectOptions;
import dev.aceledger.collect.smb.ListedObject;
import dev.aceledger.collect.smb.RequestRefusedException;
import dev.aceledger.collect.smb.ShareUrl;
import dev.aceledger.tree.Exclusions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests listing replies that Samba never sends, built as MS-FSCC describes them. */
class FolderListerTest {
    @ParameterizedTest
    @CsvSource({
        "410, A0000003, LINK, a junction or mount point",
        "420, A000000C, LINK, a symbolic link",
        "410, 8000000A, LINK, a DFS link",
        "420, A000001D, LINK, a reparse point (tag 0xA000001D)",
        "410, 9000001A, READ, ''", // a cloud folder
        "410, 8000001E, READ, ''", // Azure File Sync
        "410, 9000001C, READ, ''", // ProjFS
        "620, 80000013, READ, ''", // a deduplicated file
        "020, 20000000, READ, ''" // without the attribute, the field is a size
    })
    void passesLinksButNotObjectsThatAreOnlyStoredElsewhere(
            String attributes, String tag, PendingObject.Plan plan, String kind) throws RequestRefusedException {
        PendingObject entry =
                pendingObject(reply("x", Integer.parseInt(attributes, 16), Integer.parseUnsignedInt(tag, 16)), "");

        assertThat(entry.plan()).isEqualTo(plan);
        assertThat(entry.detail()).isEqualTo(kind);
    }

    @Test
    void aNameOrPathThatCannotBeWrittenIsRecordedAsUnread() throws RequestRefusedException {
        PendingObject lone = pendingObject(reply("a\uD800😀", 0x20, 0), "");
        assertThat(lone.plan()).isEqualTo(PendingObject.Plan.UNREADABLE);
        assertThat(lone.path()).isEqualTo("a\uFFFD😀");

        int room = 32_767 - "\\\\fs\\data\\\\x".length();
        assertThat(pendingObject(reply("x", 0x20, 0), "p".repeat(room)).plan()).isEqualTo(PendingObject.Plan.READ);
        assertThat(pendingObject(reply("xy", 0x20, 0), "p".repeat(room)).plan())
                .isEqualTo(PendingObject.Plan.UNREADABLE);
    }

    @Test
    void aReplyThatIsCutOffIsNoEmptyFolder() {
        byte[] whole = reply("name", 0x20, 0);
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> ListedObject.parse(cut)).hasMessageContaining("malformed reply");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "*.TMP, a\\b\\é.tmp, true",
        "*.tmp, a.tmpl, false",
        "$RECYCLE.BIN/, $Recycle.Bin, true",
        "[old], x\\[OLD], true",
        "old, bold, false",
        "a?c, abc, true",
        "a?c, a\\c, false",
        "/old, old, true",
        "./old, x\\old, false",
        "Users/*/AppData, users\\ann\\appdata, true",
        "Users/*/AppData, users\\ann\\x\\appdata, false",
        "Users\\**\\cache, users\\cache, true",
        "Users/**/cache, users\\a\\b\\cache, true"
    })
    void excludesByNameOrByPath(String pattern, String path, boolean isExcluded) {
        assertThat(new Exclusions(List.of(pattern)).matches(path)).isEqualTo(isExcluded);
    }

    private static PendingObject pendingObject(byte[] reply, String parent) throws RequestRefusedException {
        return new FolderLister(ShareUrl.parse("smb://fs/data"), CollectOptions.DEFAULTS)
                .pendingObject(ListedObject.parse(reply).get(0), parent, List.of(0L));
    }

    private static byte[] reply(String name, int attributes, int tag) {
        ByteBuffer bytes = ByteBuffer.allocate(80 + 2 * name.length()).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putInt(56, attributes).putInt(60, 2 * name.length()).putInt(64, tag);
        bytes.position(80).asCharBuffer().put(name);
        return bytes.array();
    }
}
