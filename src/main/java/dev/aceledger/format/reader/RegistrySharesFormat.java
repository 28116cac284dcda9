package dev.aceledger.format.reader;

import dev.aceledger.format.reader.RegistryValueReader.Value;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.format.record.UnusableInputException;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.LineReader;
import dev.aceledger.format.text.WrongContentException;
import dev.aceledger.support.Cursor;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code reg export} of LanmanServer\Shares: a list of strings for each share, and descriptors in a subkey. */
final class RegistrySharesFormat implements ExportFormat {
    private static final String SHARES = "\\lanmanserver\\shares";
    private static final String SECURITY = "\\security";
    private static final long KIND_MASK = 0xFF;
    private static final long DISK = 0;

    /** Windows checks nothing at a share that has no descriptor. */
    private static final RawDescriptor NO_DESCRIPTOR = new RawDescriptor("D:NO_ACCESS_CONTROL");

    @Override
    public String name() {
        return "reg";
    }

    @Override
    public CutCheck.RecordEnd recordEnd() {
        return CutCheck.RecordEnd.OWN_MARK;
    }

    @Override
    public boolean recognises(InputDocument document) {
        return document.lines().head().stream()
                .filter(line -> !line.startsWith(";"))
                .limit(2)
                .anyMatch(line -> RegistryValueReader.isSignature(line) || line.startsWith("[HKEY_"));
    }

    @Override
    public Cursor<ExportRecord> objects(InputDocument document) {
        RegistryValueReader values = new RegistryValueReader(document);
        List<Value> shares = new ArrayList<>();
        Map<String, Value> descriptors = new LinkedHashMap<>();
        List<ExportRecord> records = new ArrayList<>();
        long chars = 0;
        Value last = null;
        for (Value value = values.next(); value != null; value = values.next()) {
            last = value;
            boolean isShare = value.key().endsWith(SHARES);
            if (!isShare && !value.key().endsWith(SHARES + SECURITY)) {
                document.warn("passed over registry values outside LanmanServer\\Shares", value.line());
                continue;
            }
            chars += value.raw().length() + value.key().length() + InputLimits.SHARE_OVERHEAD_CHARS;
            if (chars > InputLimits.SHARE_LIST_CHARS) {
                throw new UnusableInputException(
                        document.name(),
                        value.line(),
                        "the shares are past the limit of " + InputLimits.withCommas(InputLimits.SHARE_LIST_CHARS)
                                + " characters");
            }
            if (value.name() == null) {
                records.add(new ObjectRecordBuilder(document, value.line(), value::raw)
                        .rejected("the line is not a registry value"));
            } else if (isShare) {
                shares.add(value);
            } else {
                descriptors.put(identity(value.key(), value), value);
            }
        }
        if (shares.isEmpty()) {
            throw WrongContentException.of(
                    document,
                    "is a registry export without shares, and .reg files have no descriptors of" + " keys; run: "
                            + ExportCommands.REG_EXPORT);
        }
        if (descriptors.isEmpty() && records.isEmpty() && values.key().endsWith(SHARES)) {
            throw new UnusableInputException(
                    document.name(),
                    document.lines().last().number(),
                    "the file ends before the key Shares\\Security, so it is cut off or only a part; run: "
                            + ExportCommands.REG_EXPORT);
        }
        LineReader lines = document.lines();
        boolean isFinished = lines.last().isBlank() && !lines.endsInsideLine();
        if (last != null && !isFinished) {
            checkEnd(lines, last, shares.size() > descriptors.size());
        }
        boolean isDamaged = !records.isEmpty();
        Set<Value> unmatched = new LinkedHashSet<>(descriptors.values());
        for (Value share : shares) {
            Value security = descriptors.get(identity(share.key() + SECURITY, share));
            unmatched.remove(security);
            ExportRecord record = read(document, share, values.stringEncoding(), security, isDamaged);
            if (record != null) {
                records.add(record);
            }
        }
        unmatched.forEach(
                value -> document.warn("passed over descriptors of shares that no longer exist", value.line()));
        return Cursor.of(records);
    }

    /**
     * Checks a file that lacks the blank line with which {@code reg export} ends. A share whose descriptor is cut away
     * would be open to everyone.
     */
    private static void checkEnd(LineReader lines, Value last, boolean lacksDescriptors) {
        if (lacksDescriptors) {
            throw lines.cutOff("not every share has its value under Shares\\Security");
        }
        String problem;
        try {
            problem = last.name() == null
                    ? "the line is not a registry value"
                    : last.key().endsWith(SHARES + SECURITY)
                            ? CutCheck.problemOf(RawDescriptor.ofBytes(last.bytes()))
                            : null;
        } catch (IllegalArgumentException e) {
            problem = "a share's descriptor cannot be read";
        }
        if (problem != null) {
            throw lines.cutOff(problem);
        }
    }

    private static String identity(String key, Value value) {
        return key + "\0" + String.valueOf(value.name()).toUpperCase(Locale.ROOT);
    }

    private static @Nullable ExportRecord read(
            InputDocument document, Value share, Charset encoding, @Nullable Value security, boolean isDamaged) {
        ObjectRecordBuilder builder = new ObjectRecordBuilder(
                        document, share.line(), () -> share.raw() + (security == null ? "" : "\n" + security.raw()))
                .share(String.valueOf(share.name()));
        String part = "the share's settings";
        try {
            Map<String, String> settings = settings(new String(share.bytes(), encoding));
            if ((Long.parseLong(settings.getOrDefault("type", "0")) & KIND_MASK) != DISK) {
                document.warn("passed over shares of printers and other devices", share.line());
                return null;
            }
            String folder = settings.getOrDefault("path", "");
            if (folder.isBlank()) {
                return builder.rejected("the share has no Path");
            }
            builder.sharePath(folder);
            if (security != null) {
                part = "the share's descriptor at line " + security.line();
                return builder.build(RawDescriptor.ofBytes(security.bytes()));
            }
        } catch (IllegalArgumentException e) {
            return builder.rejected(part + " cannot be read: " + e.getMessage());
        }
        if (isDamaged) {
            return builder.rejected("the share has no descriptor, which may be on one of the file's broken lines");
        }
        document.warn(
                OmissionReason.EXPORT_GAP,
                builder.knownPath(),
                "shares have no value under Shares\\Security, so Windows gives everyone full control at the share; they"
                        + " were loaded with a NULL DACL, which is wrong if the file is cut off",
                share.line());
        return builder.build(NO_DESCRIPTOR);
    }

    private static Map<String, String> settings(String strings) {
        if (!strings.endsWith("\0")) {
            throw new IllegalArgumentException("the list of strings is cut off");
        }
        Map<String, String> settings = new HashMap<>();
        for (String setting : strings.split("\0", -1)) {
            int equals = setting.indexOf('=');
            if (equals > 0) {
                settings.put(setting.substring(0, equals).toLowerCase(Locale.ROOT), setting.substring(equals + 1));
            }
        }
        return settings;
    }
}
