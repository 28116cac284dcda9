package dev.aceledger.web.view;

import dev.aceledger.access.Right;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.directory.Principal;
import dev.aceledger.evaluation.Answer;
import dev.aceledger.query.browse.PlainRights;
import dev.aceledger.report.html.ChartFormatting;
import dev.aceledger.support.TextEscaper;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Collectors;

/** How the explorer words names, rights and times. */
public final class Words {
    private static final DateTimeFormatter MINUTES = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT);

    private Words() {}

    /** Shows control and text-direction characters by their code points, so that no name can pose as another. */
    public static String visible(String text) {
        return TextEscaper.forTerminal(text);
    }

    public static String of(Right right) {
        return capitalized(right.name().replace('-', ' '));
    }

    /** The letter that stands for a plain right in the tree. */
    public static String letterOf(Right right) {
        return right.equals(Right.CHANGE_PERMISSIONS) ? "P" : of(right).substring(0, 1);
    }

    public static String of(ObjectType type) {
        return type == ObjectType.DIRECTORY ? "folder" : type.label();
    }

    public static String of(Instant time) {
        return MINUTES.format(time.atZone(ZoneId.systemDefault()));
    }

    public static String kindOf(Principal principal) {
        return principal.kind() + (principal.isClosed() ? ", " + principal.closedLabel() : "");
    }

    public static String count(long number, String noun) {
        return ChartFormatting.countWithNoun(number, noun);
    }

    public static String capitalized(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    /** Such as "read, possibly write". */
    public static String of(PlainRights rights) {
        String held = PlainRights.ALL.stream()
                .filter(right -> rights.answerFor(right) != Answer.NO)
                .map(right -> (rights.answerFor(right) == Answer.YES ? "" : "possibly ")
                        + right.name().replace('-', ' '))
                .collect(Collectors.joining(", "));
        return held.isEmpty() ? "nothing" : held;
    }
}
