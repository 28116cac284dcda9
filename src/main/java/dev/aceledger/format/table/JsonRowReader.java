package dev.aceledger.format.table;

import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.record.InputText;
import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.Line;
import dev.aceledger.support.Cursor;
import java.io.ByteArrayOutputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Flattens JSON objects into rows. */
public final class JsonRowReader {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(InputLimits.JSON_DEPTH)
                    .maxStringLength(InputLimits.RECORD_CHARS)
                    .build())
            .build();

    /** Keys under which an outer object holds the list of records; Windows PowerShell uses "value". */
    private static final Set<String> LIST_KEYS = Set.of(
            "value",
            "objects",
            "items",
            "data",
            "results",
            "records",
            "rows",
            "entries",
            "acls",
            "folders",
            "files",
            "principals",
            "users",
            "groups");

    /** Joins the names, and then the values, of an ACE that is nested in a row. */
    public static final char NESTED_SEPARATOR = 0x1F;

    private final InputDocument document;
    private final List<String> names = new ArrayList<>();
    private List<String> cells = new ArrayList<>();
    private Header header = new Header(List.of());
    private boolean isInWrapper;
    private boolean isFirstOnLine;

    public JsonRowReader(InputDocument document) {
        this.document = document;
    }

    /** A parser with the limits that hold for all JSON. */
    public static JsonParser parserOf(Reader text) {
        return JSON.createParser(ObjectReadContext.empty(), text);
    }

    public static String fault(JacksonException failure) {
        String message = String.valueOf(failure.getOriginalMessage());
        return failure instanceof StreamConstraintsException
                ? "the JSON is past a limit: " + message.replaceAll(", from `[^`]*`", "")
                : "the JSON is broken: "
                        + message.replaceAll("(?s)( \\((start marker|for \\w+ starting) at |: enable `).*", "");
    }

    /** The objects on one line. A syntax error yields one faulty row, which ends the line. */
    public Cursor<Row> readLine(Line line) {
        String text = line.text().strip();
        startRow();
        isInWrapper = false;
        isFirstOnLine = true;
        JsonParser parser = JSON.createParser(
                ObjectReadContext.empty(), text.endsWith(",") ? text.substring(0, text.length() - 1) : text);
        return () -> {
            try {
                return parser.isClosed() ? null : next(parser, line);
            } catch (JacksonException e) {
                parser.close();
                if (line.end().isEmpty()) {
                    throw document.lines().cutOff(fault(e));
                }
                return row(line.number(), line.text(), fault(e));
            }
        };
    }

    public Cursor<Row> readAll(Reader text) {
        JsonParser parser = parserOf(text);
        return () -> next(parser, null);
    }

    private @Nullable Row next(JsonParser parser, @Nullable Line line) {
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            if (token == JsonToken.PROPERTY_NAME) {
                String key = parser.currentName();
                if (parser.nextToken() != JsonToken.START_ARRAY || !LIST_KEYS.contains(Header.key(key))) {
                    if (parser.currentToken().isStructStart()) {
                        document.warn(
                                OmissionReason.UNREADABLE,
                                null,
                                "passed over JSON beside the list of records",
                                lineOf(parser, line));
                    }
                    parser.skipChildren();
                }
            } else if (token == JsonToken.END_OBJECT) {
                isInWrapper = false;
            } else if (token == JsonToken.START_OBJECT) {
                long number = lineOf(parser, line);
                if (readObject(parser, number)) {
                    return row(number, line != null && isFirstOnLine && !isInWrapper ? line.text() : null, null);
                }
            } else if (token.isScalarValue()) {
                return row(lineOf(parser, line), parser.getString(), "a JSON object was expected");
            }
        }
        return null;
    }

    private static long lineOf(JsonParser parser, @Nullable Line line) {
        return line != null ? line.number() : parser.currentTokenLocation().getLineNr();
    }

    /** Reads an object's values into the current row. Returns false if the object only wraps the list of records. */
    private boolean readObject(JsonParser parser, long line) {
        long chars = 0;
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_ARRAY && isWrapper(name)) {
                isInWrapper = true;
                startRow();
                return false;
            }
            String value = token == JsonToken.START_ARRAY && name.regionMatches(true, 0, "access", 0, 6)
                    ? nestedAces(parser, line)
                    : value(parser, line);
            names.add(name);
            cells.add(value);
            chars += name.length() + value.length();
            if (chars > InputLimits.RECORD_CHARS || names.size() > InputLimits.COLUMNS) {
                throw document.lines().tooLong(line);
            }
        }
        return true;
    }

    private boolean isWrapper(String key) {
        if (isInWrapper || !LIST_KEYS.contains(Header.key(key))) {
            return false;
        }
        Header headerSoFar = new Header(names);
        ObjectColumns columns = ObjectColumns.of(headerSoFar, document.options());
        return columns.descriptor() < 0 && columns.path() < 0 && !AccountColumns.fits(headerSoFar);
    }

    /**
     * The current value as text. An array becomes one element per line, or base64 if it holds bytes. An object, such as
     * a SID, becomes its Value or Sddl property.
     */
    private String value(JsonParser parser, long line) {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            String value = "";
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                parser.nextToken();
                if (name.equalsIgnoreCase("value") || name.equalsIgnoreCase("sddl")) {
                    value = value(parser, line);
                } else {
                    parser.skipChildren();
                }
            }
            return value;
        }
        if (token == JsonToken.START_ARRAY) {
            return values(parser, line);
        }
        return token == JsonToken.VALUE_NULL ? "" : parser.getString();
    }

    /** The array that Get-Acl calls Access, with a line for each ACE. */
    private String nestedAces(JsonParser parser, long line) {
        StringJoiner aces = new StringJoiner("\n");
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            aces.add(parser.currentToken() == JsonToken.START_OBJECT ? nestedAce(parser, line) : value(parser, line));
            if (aces.length() > InputLimits.RECORD_CHARS) {
                throw document.lines().tooLong(line);
            }
        }
        return aces.toString();
    }

    private String nestedAce(JsonParser parser, long line) {
        StringJoiner keys = new StringJoiner(String.valueOf(NESTED_SEPARATOR));
        StringJoiner values = new StringJoiner(String.valueOf(NESTED_SEPARATOR));
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
            parser.nextToken();
            keys.add(InputText.oneLine(name));
            values.add(InputText.oneLine(value(parser, line)));
            if (keys.length() + values.length() > InputLimits.RECORD_CHARS) {
                throw document.lines().tooLong(line);
            }
        }
        return keys.toString() + NESTED_SEPARATOR + values;
    }

    private String values(JsonParser parser, long line) {
        StringBuilder values = new StringBuilder();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int count = 0;
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (parser.currentToken() == JsonToken.VALUE_NUMBER_INT && parser.getStringLength() <= 3) {
                bytes.write(parser.getIntValue());
            }
            values.append(count++ == 0 ? "" : "\n").append(value(parser, line));
            if (values.length() > InputLimits.RECORD_CHARS) {
                throw document.lines().tooLong(line);
            }
        }
        return bytes.size() == count ? Base64.getEncoder().encodeToString(bytes.toByteArray()) : values.toString();
    }

    private void startRow() {
        names.clear();
        cells = new ArrayList<>();
    }

    private Row row(long line, @Nullable String text, @Nullable String fault) {
        if (!names.equals(header.names())) {
            header = new Header(names);
        }
        Row row = new Row(line, header, cells, text, fault);
        startRow();
        isFirstOnLine = false;
        return row;
    }
}
