package dev.aceledger.collect.share;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hierynomus.protocol.commons.IOUtils;
import dev.aceledger.support.ScratchFile;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A queue that is filled completely and then drained once. Beyond a few hundred objects, it spills to a temporary file.
 */
final class PendingObjectQueue implements AutoCloseable {
    private static final int MAX_MEMORY_BYTES = 64 << 10;
    private static final PendingObject.Plan[] PLANS = PendingObject.Plan.values();

    private final ByteArrayOutputStream tail = new ByteArrayOutputStream();
    private final DataOutputStream out = new DataOutputStream(tail);
    private @Nullable FileChannel file;
    private long size;

    @SuppressWarnings("EnumOrdinal") // the file does not outlive the process
    void add(PendingObject object) {
        ScratchFile.run(() -> {
            byte[] path = object.path().getBytes(UTF_8);
            out.writeInt(path.length);
            out.write(path);
            out.writeBoolean(object.isFolder());
            out.writeByte(object.plan().ordinal());
            out.writeUTF(object.detail());
            out.writeInt(object.ancestors().size());
            for (long ancestor : object.ancestors()) {
                out.writeLong(ancestor);
            }
            size++;
            if (tail.size() > MAX_MEMORY_BYTES) {
                if (file == null) {
                    file = ScratchFile.open(".walk");
                }
                tail.writeTo(Channels.newOutputStream(file));
                tail.reset();
            }
        });
    }

    long size() {
        return size;
    }

    void drain(Consumer<PendingObject> consumer) {
        ScratchFile.run(() -> {
            InputStream head = file == null
                    ? InputStream.nullInputStream()
                    : new BufferedInputStream(Channels.newInputStream(file.position(0)));
            DataInputStream in =
                    new DataInputStream(new SequenceInputStream(head, new ByteArrayInputStream(tail.toByteArray())));
            for (; size > 0; size--) {
                consumer.accept(read(in));
            }
        });
    }

    /** Drains the queue in batches, each of which ends once its objects' weights reach the batch size. */
    void drain(int batchSize, ToIntFunction<PendingObject> weight, Consumer<List<PendingObject>> consumer) {
        List<PendingObject> batch = new ArrayList<>();
        AtomicInteger filled = new AtomicInteger();
        drain(object -> {
            batch.add(object);
            if (filled.addAndGet(weight.applyAsInt(object)) >= batchSize) {
                consumer.accept(List.copyOf(batch));
                batch.clear();
                filled.set(0);
            }
        });
        if (!batch.isEmpty()) {
            consumer.accept(batch);
        }
    }

    @Override
    public void close() {
        IOUtils.closeSilently(file);
    }

    private static PendingObject read(DataInputStream in) throws IOException {
        String path = new String(in.readNBytes(in.readInt()), UTF_8);
        boolean isFolder = in.readBoolean();
        PendingObject.Plan plan = PLANS[in.readByte()];
        String detail = in.readUTF();
        List<Long> ancestors = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            ancestors.add(in.readLong());
        }
        return new PendingObject(path, isFolder, plan, detail, ancestors);
    }
}
