package dev.aceledger.support;

import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** Blocks of bytes in a {@link ScratchFile}. Each has a number, from 1 upwards and with gaps. */
public final class BlockFile implements AutoCloseable {
    /** A number is a position in units of this many bytes, which lets an int address 32 GiB. */
    private static final int UNIT = 16;

    private final FileChannel file;
    private long nextNumber = 1;

    public BlockFile(String suffix) {
        file = ScratchFile.open(suffix);
    }

    /** Returns the block's number. */
    public long append(byte[] block) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + block.length)
                .putInt(block.length)
                .put(block)
                .flip();
        long number = nextNumber;
        while (bytes.hasRemaining()) {
            ScratchFile.run(() -> file.write(bytes, number * UNIT + bytes.position()));
        }
        nextNumber += unitsOf(block);
        return number;
    }

    public byte[] read(long number) {
        int length = ScratchFile.read(file, number * UNIT, Integer.BYTES).getInt(0);
        return ScratchFile.read(file, number * UNIT + Integer.BYTES, length).array();
    }

    /** The number that the next block will get. */
    public long nextNumber() {
        return nextNumber;
    }

    /** The blocks from this one on, without those that are appended later. */
    public Cursor<byte[]> readFrom(long first) {
        long end = nextNumber;
        return new Cursor<>() {
            private long number = first;

            @Override
            public byte @Nullable [] next() {
                if (number == end) {
                    return null;
                }
                byte[] block = read(number);
                number += unitsOf(block);
                return block;
            }
        };
    }

    public Cursor<byte[]> readAll() {
        return readFrom(1);
    }

    @Override
    public void close() {
        ScratchFile.run(file::close);
    }

    private static int unitsOf(byte[] block) {
        return (Integer.BYTES + block.length + UNIT - 1) / UNIT;
    }
}
