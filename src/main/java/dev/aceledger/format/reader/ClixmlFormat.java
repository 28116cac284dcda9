package dev.aceledger.format.reader;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.record.InputText;
import dev.aceledger.format.record.UnusableInputException;
import dev.aceledger.format.table.Header;
import dev.aceledger.format.table.Row;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.Line;
import dev.aceledger.support.BoundedCache;
import dev.aceledger.support.Cursor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** PowerShell's Export-Clixml. Each object at the top is a row, and its own properties are the cells. */
final class ClixmlFormat extends RowFormat {
    private static final Pattern ESCAPED_UNIT = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final int MAX_TYPES = 1000;

    /** The depths of an object, of its lists of properties, and of a property. */
    private static final int OBJECT = 2;

    private static final int LIST = 3;
    private static final int PROPERTY = 4;

    private static final Map<String, String> IS_FOLDER =
            Map.of("DirectorySecurity", "True", "DirectoryInfo", "True", "FileSecurity", "False", "FileInfo", "False");

    @Override
    public String name() {
        return "clixml";
    }

    @Override
    public CutCheck.RecordEnd recordEnd() {
        return CutCheck.RecordEnd.OWN_MARK;
    }

    @Override
    public boolean recognises(InputDocument document) {
        List<String> head = document.lines().head();
        return !head.isEmpty()
                && head.get(0).stripLeading().matches("(?s)<.*|#< CLIXML.*")
                && head.stream().anyMatch(line -> line.contains("<Objs"));
    }

    @Override
    Rows rows(InputDocument document) {
        Line first = document.lines().nextPiece();
        while (first != null && (first.isBlank() || first.text().startsWith("#< CLIXML"))) {
            first = document.lines().nextPiece();
        }
        document.lines().putBack(first);
        return new Rows(null, new ObjectCursor(document, first == null ? 0 : first.number() - 1));
    }

    private static final class ObjectCursor implements Cursor<Row> {
        private final InputDocument document;
        private final long linesBefore;
        private final PieceReader text;
        private final BoundedCache<String, String> isFolderByTypeId = new BoundedCache<>(MAX_TYPES);
        private @Nullable XMLStreamReader xml;
        private Header header = new Header(List.of());
        private int depth;

        ObjectCursor(InputDocument document, long linesBefore) {
            this.document = document;
            this.linesBefore = linesBefore;
            this.text = new PieceReader(document.lines());
        }

        @Override
        public @Nullable Row next() {
            try {
                if (xml == null) {
                    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
                    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
                    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
                    text.limitTo(InputLimits.RECORD_CHARS);
                    xml = factory.createXMLStreamReader(text);
                }
                while (xml.hasNext()) {
                    text.limitTo(InputLimits.RECORD_CHARS);
                    if (advance(xml) == XMLStreamConstants.START_ELEMENT && depth == OBJECT) {
                        return readObject(xml);
                    }
                }
                return null;
            } catch (XMLStreamException e) {
                String problem = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
                throw new UnusableInputException(
                        document.name(),
                        linesBefore
                                + (e.getLocation() == null
                                        ? 1
                                        : Math.max(1, e.getLocation().getLineNumber())),
                        "the XML is broken: " + InputText.oneLine(problem)
                                + " If the file is cut off, export it again");
            }
        }

        private int advance(XMLStreamReader reader) throws XMLStreamException {
            int event = reader.next();
            depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
            if (event == XMLStreamConstants.DTD || depth > InputLimits.JSON_DEPTH) {
                throw new UnusableInputException(
                        document.name(),
                        lineOf(reader),
                        event == XMLStreamConstants.DTD
                                ? "has a DTD, which Export-Clixml never writes, and which is not read"
                                : "the XML is nested past the limit of " + InputLimits.JSON_DEPTH + " levels");
            }
            return event;
        }

        private Row readObject(XMLStreamReader reader) throws XMLStreamException {
            long line = lineOf(reader);
            Map<String, String> cells = new LinkedHashMap<>();
            String isFolder = "";
            String list = "";
            while (depth >= OBJECT) {
                if (advance(reader) != XMLStreamConstants.START_ELEMENT) {
                    continue;
                }
                if (depth == LIST) {
                    list = reader.getLocalName();
                    isFolder = list.startsWith("TN") ? readType(reader) : isFolder;
                } else if (depth == PROPERTY && (list.equals("MS") || list.equals("Props"))) {
                    String name = requireNonNullElse(reader.getAttributeValue(null, "N"), "");
                    cells.put(unescaped(name), unescaped(readValue(reader)));
                }
            }
            if (!isFolder.isEmpty()) {
                cells.putIfAbsent("PSIsContainer", isFolder);
            }
            List<String> names = List.copyOf(cells.keySet());
            header = names.equals(header.names()) ? header : new Header(names);
            return new Row(line, header, List.copyOf(cells.values()), null, null);
        }

        /** Whether the type is a folder's; empty if it does not tell. Later objects refer to the first of their type. */
        private String readType(XMLStreamReader reader) throws XMLStreamException {
            String id = requireNonNullElse(reader.getAttributeValue(null, "RefId"), "");
            if (reader.getLocalName().equals("TN")) {
                String type =
                        readText(reader, Set.of("T"), 1).lines().findFirst().orElse("");
                isFolderByTypeId.put(id, IS_FOLDER.getOrDefault(type.substring(type.lastIndexOf('.') + 1), ""));
            }
            return requireNonNullElse(isFolderByTypeId.get(id), "");
        }

        /** A nested object, such as a SID or an enum, has properties of its own; only its text form is taken. */
        private String readValue(XMLStreamReader reader) throws XMLStreamException {
            String element = reader.getLocalName();
            return element.equals("Obj")
                    ? readText(reader, Set.of("ToString", "S"), 1)
                            .lines()
                            .findFirst()
                            .orElse("")
                    : readText(reader, Set.of(element), 0);
        }

        /** Reads to the end of the current element. Returns a line for each of these elements that lies so far below it. */
        private String readText(XMLStreamReader reader, Set<String> elements, int levelsBelow)
                throws XMLStreamException {
            int start = depth;
            StringBuilder value = new StringBuilder();
            boolean isWanted = levelsBelow == 0;
            while (depth >= start) {
                int event = advance(reader);
                if (event == XMLStreamConstants.START_ELEMENT) {
                    isWanted = depth == start + levelsBelow && elements.contains(reader.getLocalName());
                    value.append(isWanted && !value.isEmpty() ? "\n" : "");
                } else if (event == XMLStreamConstants.END_ELEMENT) {
                    isWanted = false;
                } else if (isWanted && reader.isCharacters()) {
                    value.append(reader.getText());
                }
            }
            return value.toString();
        }

        private long lineOf(XMLStreamReader reader) {
            return linesBefore + Math.max(1, reader.getLocation().getLineNumber());
        }

        private static String unescaped(String text) {
            return ESCAPED_UNIT
                    .matcher(text)
                    .replaceAll(
                            unit -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(unit.group(1), 16))));
        }
    }
}
