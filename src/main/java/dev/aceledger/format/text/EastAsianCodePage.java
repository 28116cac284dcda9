package dev.aceledger.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The code pages with two bytes to a character. Each is known by the range that holds its language's everyday
 * characters. The ranges overlap, so the narrowest comes first and wins a tie.
 */
enum EastAsianCodePage {
    KOREAN("x-windows-949", "[\\xB0-\\xC8][\\xA1-\\xFE]"),
    SIMPLIFIED_CHINESE("GBK", "[\\xA1\\xA3\\xB0-\\xD7][\\xA1-\\xFE]"),
    TRADITIONAL_CHINESE("x-windows-950", "[\\xA1\\xA4-\\xC6][\\x40-\\x7E\\xA1-\\xFE]"),
    JAPANESE("windows-31j", "[\\x81-\\x83\\x88-\\x98][\\x40-\\x7E\\x80-\\xFC]");

    private static final char FIRST_SYLLABLE = '가';
    private static final int FINAL_CONSONANTS = 28;

    /** A bit for each of the usual ends of a Korean syllable: none, ㄱ, ㄴ, ㄹ, ㅁ, ㅂ, ㅅ, ㅆ and ㅇ. */
    private static final int USUAL_FINALS =
            1 | 1 << 1 | 1 << 4 | 1 << 8 | 1 << 16 | 1 << 17 | 1 << 19 | 1 << 20 | 1 << 21;

    private final String charsetName;

    /** Two characters or more, since one is also what an accented letter and the letter after it look like. */
    private final Pattern word;

    EastAsianCodePage(String charsetName, String everydayCharacter) {
        this.charsetName = charsetName;
        this.word = Pattern.compile("(?:" + everydayCharacter + "){2,}+");
    }

    /**
     * The code page in which most of the bytes above ASCII form words, if there is one.
     *
     * @param bytes a character for each byte
     */
    static @Nullable Charset guess(String bytes) {
        Charset best = null;
        long bestCount = highBytes(bytes) * 2 / 3;
        for (EastAsianCodePage page : values()) {
            long count = page.word
                    .matcher(bytes)
                    .results()
                    .map(MatchResult::group)
                    .filter(page::isPlausible)
                    .mapToLong(EastAsianCodePage::highBytes)
                    .sum();
            if (count > bestCount) {
                best = page.charset();
                bestCount = count;
            }
        }
        return best;
    }

    Charset charset() {
        return Charset.forName(charsetName);
    }

    private boolean isPlausible(String bytes) {
        return this != KOREAN
                || new String(bytes.getBytes(ISO_8859_1), charset())
                        .chars()
                        .allMatch(syllable ->
                                (USUAL_FINALS >> ((syllable - FIRST_SYLLABLE) % FINAL_CONSONANTS) & 1) != 0);
    }

    private static long highBytes(String bytes) {
        return bytes.chars().filter(c -> c > 0x7F).count();
    }
}
