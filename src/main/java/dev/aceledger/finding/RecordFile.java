package dev.aceledger.finding;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.aceledger.support.Cursor;
import dev.aceledger.support.ScratchFile;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Values in a temporary file, written one by one and then read back once. Each is kept as a list of texts.
 *
 * @param <T> the values' type
 */
final class RecordFile<T> implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Function<T, List<String>> toFields;
    private final Function<List<String>, T> fromFields;
    private final FileChannel file = ScratchFile.open(".records");
    private final DataOutputStream out =
            new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), BUFFER_BYTES));
    private long unread;

    RecordFile(Function<T, List<String>> toFields, Function<List<String>, T> fromFields) {
        this.toFields = toFields;
        this.fromFields = fromFields;
    }

    void add(T value) {
        List<String> fields = toFields.apply(value);
        ScratchFile.run(() -> {
            out.write(fields.size());
            for (String field : fields) {
                byte[] bytes = field.getBytes(UTF_8);
                out.writeInt(bytes.length);
                out.write(bytes);
            }
        });
        unread++;
    }

    /** Reads back the values in the order in which they were added. Call it only once. */
    Cursor<T> read() {
        ScratchFile.run(out::flush);
        ScratchFile.run(() -> file.position(0));
        DataInputStream in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(file), BUFFER_BYTES));
        return () -> unread == 0 ? null : next(in);
    }

    @Override
    public void close() {
        ScratchFile.run(file::close);
    }

    private T next(DataInputStream in) {
        unread--;
        List<String> fields = new ArrayList<>();
        ScratchFile.run(() -> {
            for (int left = in.readUnsignedByte(); left > 0; left--) {
                fields.add(new String(in.readNBytes(in.readInt()), UTF_8));
            }
        });
        return fromFields.apply(fields);
    }
}
