package dev.aceledger.format.account;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the times in one file of accounts. A time without a zone is taken as UTC. PowerShell writes dates in the
 * machine's culture, so whether the day or the month comes first is learnt from the file's other dates.
 */
final class LogonTimes {
    private static final Pattern LOCAL_DATE = Pattern.compile(
            "(\\d{1,4})([-/.]) ?(\\d\\d?)[-/.] ?(\\d{1,4})\\.?(?:[ T]+(\\d\\d?)[:.](\\d\\d)(?:[:.](\\d\\d))?(?:\\.\\d+)?\\h*(?:([AaPp])\\.? ?[Mm]\\.?)?)?");
    private static final Pattern JSON_DATE = Pattern.compile("\\\\?/Date\\((-?\\d{1,15})(?:[-+]\\d{4})?\\)\\\\?/");
    private static final Pattern GENERALIZED_TIME = Pattern.compile("\\d{14}(\\.\\d+)?Z");
    private static final Pattern FILE_TIME = Pattern.compile("1\\d{17}|1[.,]\\d{5,}[Ee]\\+?17");
    private static final Pattern SPREADSHEET_DAY = Pattern.compile("[3-6]\\d{4}(\\.\\d+)?");
    private static final Pattern NEVER = Pattern.compile("(?i)0|-1|never|9223372036854775807");
    private static final Instant FILE_TIME_START = Instant.parse("1601-01-01T00:00:00Z");
    private static final Instant SPREADSHEET_START = Instant.parse("1899-12-30T00:00:00Z");
    private static final Instant EARLIEST = Instant.parse("1990-01-01T00:00:00Z");
    /** A FILETIME past the year 2234, also as a spreadsheet rounds it. */
    private static final Pattern FAR_FILE_TIME = Pattern.compile("[2-9]\\d{17}|\\d{19}|\\d[.,]\\d+[Ee]\\+?18");

    private static final Instant EARLIEST_EXPIRY = Instant.parse("1602-01-01T00:00:00Z");
    private static final Instant LATEST_EXPIRY = Instant.parse("9999-01-01T00:00:00Z");
    private static final int MONTHS = 12;

    private boolean hasDayFirst;
    private boolean hasMonthFirst;

    void learnFrom(String text) {
        Matcher date = LOCAL_DATE.matcher(text);
        if (date.matches() && date.group(1).length() <= 2) {
            hasDayFirst |= number(date, 1) > MONTHS || date.group(2).equals(".");
            hasMonthFirst |= number(date, 3) > MONTHS;
        }
    }

    /**
     * The time to the second, or null for "never", which some tools write as a date in 1601.
     *
     * @throws DateTimeException if the text is not a time, or could be either of two
     */
    @Nullable
    Instant parse(String text) {
        if (NEVER.matcher(text).matches()) {
            return null;
        }
        Instant time = parseAny(text);
        return time.isBefore(EARLIEST) ? null : time.truncatedTo(ChronoUnit.SECONDS);
    }

    /** As {@link #parse}, but only the ends of the calendar mean "never": scripts expire an account with a date in 1970. */
    @Nullable
    Instant parseExpiry(String text) {
        if (NEVER.matcher(text).matches() || FAR_FILE_TIME.matcher(text).matches()) {
            return null;
        }
        Instant time = parseAny(text);
        return time.isBefore(EARLIEST_EXPIRY) || time.isAfter(LATEST_EXPIRY)
                ? null
                : time.truncatedTo(ChronoUnit.SECONDS);
    }

    /** Whether the text is a date that lies before the time, whether its day or its month comes first. */
    static boolean isBeforeInEitherOrder(String text, Instant time) {
        LogonTimes dayFirst = new LogonTimes();
        dayFirst.hasDayFirst = true;
        LogonTimes monthFirst = new LogonTimes();
        monthFirst.hasMonthFirst = true;
        try {
            return dayFirst.parseAny(text).isBefore(time)
                    && monthFirst.parseAny(text).isBefore(time);
        } catch (DateTimeException notADate) {
            return false;
        }
    }

    private Instant parseAny(String text) {
        if (FILE_TIME.matcher(text).matches()) {
            return FILE_TIME_START.plusSeconds(
                    new BigDecimal(text.replace(',', '.')).movePointLeft(7).longValue());
        }
        if (GENERALIZED_TIME.matcher(text).matches()) {
            return LocalDateTime.parse(
                            text.substring(0, 14), DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT))
                    .toInstant(ZoneOffset.UTC);
        }
        if (SPREADSHEET_DAY.matcher(text).matches()) {
            return SPREADSHEET_START.plusSeconds(Math.round(Double.parseDouble(text) * 86_400));
        }
        Matcher json = JSON_DATE.matcher(text);
        if (json.matches()) {
            return Instant.ofEpochMilli(Long.parseLong(json.group(1)));
        }
        Matcher local = LOCAL_DATE.matcher(text);
        return local.matches()
                ? dateOf(local).atTime(timeOf(local)).toInstant(ZoneOffset.UTC)
                : OffsetDateTime.parse(text.replaceFirst(" ", "T").replace(" ", ""))
                        .toInstant();
    }

    private LocalDate dateOf(Matcher date) {
        int first = number(date, 1);
        int second = number(date, 3);
        int third = number(date, 4);
        if (date.group(1).length() == 4) {
            return LocalDate.of(first, second, third);
        }
        int year = date.group(4).length() <= 2 ? 2000 + third : third;
        if (hasDayFirst == hasMonthFirst && first != second && Math.max(first, second) <= MONTHS && year >= 1990) {
            throw new DateTimeException("day and month may come in either order");
        }
        return first > MONTHS || (second <= MONTHS && hasDayFirst)
                ? LocalDate.of(year, second, first)
                : LocalDate.of(year, first, second);
    }

    private static LocalTime timeOf(Matcher date) {
        String half = date.group(8);
        int hour = half == null ? number(date, 5) : number(date, 5) % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        return LocalTime.of(hour, number(date, 6), number(date, 7));
    }

    private static int number(Matcher date, int group) {
        return date.group(group) == null ? 0 : Integer.parseInt(date.group(group));
    }
}
