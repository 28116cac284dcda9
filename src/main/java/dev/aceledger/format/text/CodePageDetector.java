package dev.aceledger.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.aceledger.format.record.WellKnownNames;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chooses the code page of text that is not Unicode. Well-known account names in it can prove the choice. */
final class CodePageDetector {
    /** @param isProven whether a well-known name is spelt right in this code page */
    record Choice(Charset charset, boolean isProven) {}

    private static final Charset WESTERN_CONSOLE = Charset.forName("IBM850");
    private static final Charset CYRILLIC_CONSOLE = Charset.forName("IBM866");

    /** Of two that fit equally well, the first is taken. */
    private static final List<Charset> CANDIDATES = List.of(
            WESTERN_CONSOLE,
            EncodingDetector.DEFAULT_CODE_PAGE,
            CYRILLIC_CONSOLE,
            Charset.forName("windows-1251"),
            Charset.forName("IBM852"),
            Charset.forName("windows-1250"),
            Charset.forName("IBM857"),
            Charset.forName("windows-1254"),
            EastAsianCodePage.JAPANESE.charset(),
            EastAsianCodePage.SIMPLIFIED_CHINESE.charset(),
            EastAsianCodePage.TRADITIONAL_CHINESE.charset(),
            EastAsianCodePage.KOREAN.charset());

    /** Words from icacls' last line, which help where every name is ASCII. */
    private static final List<String> CLOSING_WORDS =
            List.of("CORRECTEMENT TRAITÉS", "ОБРАБОТАНО", "POMYŚLNIE", "BAŞARIYLA", "個のファイル", "个文件", "個檔案", "파일을 처리");

    private static final Pattern CONSOLE_ACE =
            Pattern.compile(":\\((?:I|ID|OI|CI|IO|DENY|F|M|RX|R|W|N)\\)|:[FCRN] ?[\\r\\n]| \"D:[PAIR]*+\\([AD];");

    private static final Pattern HIGH_BYTE_RUN = Pattern.compile("[\\x80-\\xFF]{4,}+");

    /** What Russian in IBM866 lacks: box drawing, a Latin letter after a Cyrillic one, or a capital after a small letter. */
    private static final Pattern NOT_RUSSIAN =
            Pattern.compile("[\\xB0-\\xDF]|[\\x80-\\xFF][@-\\[\\]^`-~]|[\\xA0-\\xAF\\xE0-\\xEF][\\x80-\\x9F]");

    private static final int HIGH_BYTES_PER_ODDITY = 12;
    private static final int FIRST_WINDOWS_LETTER = 0xC0;

    private CodePageDetector() {}

    static Choice choose(byte[] sample) {
        Charset best = null;
        long bestCount = 0;
        for (Charset candidate : CANDIDATES) {
            String text = new String(sample, candidate).toUpperCase(Locale.ROOT);
            long count = Stream.concat(
                            WellKnownNames.nonAsciiNames().stream().filter(name -> hasName(text, name)),
                            CLOSING_WORDS.stream().filter(text::contains))
                    .count();
            if (count > bestCount) {
                best = candidate;
                bestCount = count;
            }
        }
        return best != null ? new Choice(best, true) : new Choice(guess(new String(sample, ISO_8859_1)), false);
    }

    /** Whether the name stands as a trustee or an authority does, and not within a longer word. */
    private static boolean hasName(String text, String name) {
        return text.contains(name + "\\") || text.contains(name + ":") || text.contains("\\" + name);
    }

    /** Redirected console output is in an OEM code page, whose letters lie below those of Windows' code pages. */
    private static Charset guess(String bytes) {
        long high = bytes.chars().filter(c -> c > 0x7F).count();
        boolean mayBeRussian =
                HIGH_BYTES_PER_ODDITY * NOT_RUSSIAN.matcher(bytes).results().count() < high;
        boolean isConsole = CONSOLE_ACE.matcher(bytes).find();
        Charset eastAsian = isConsole && mayBeRussian ? null : EastAsianCodePage.guess(bytes);
        if (eastAsian != null) {
            return eastAsian;
        }
        if (!isConsole) {
            return EncodingDetector.DEFAULT_CODE_PAGE;
        }

        long windowsLetters =
                bytes.chars().filter(c -> c >= FIRST_WINDOWS_LETTER).count();
        long inRuns = HIGH_BYTE_RUN
                .matcher(bytes)
                .results()
                .mapToLong(run -> run.end() - run.start())
                .sum();
        if (2 * inRuns > high) {
            return CYRILLIC_CONSOLE;
        }
        return 4 * windowsLetters > 3 * high ? EncodingDetector.DEFAULT_CODE_PAGE : WESTERN_CONSOLE;
    }
}
