package dev.aceledger.tree;

import dev.aceledger.support.BlockFile;
import dev.aceledger.support.Cursor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** Objects in tree order as compressed pages, which wait in a temporary file. Their inputs and lines are left out. */
public final class PackedTree implements AutoCloseable {
    private final BlockFile file = new BlockFile(".tree");
    private final Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    private final PageWriter writer = new PageWriter((page, objects) -> file.append(compress(page)));

    /** Reads the objects back from such pages. */
    public static Cursor<TreeEntry> unpack(Cursor<byte[]> pages) {
        return new PageReader(pages.map(PackedTree::expand));
    }

    public void add(TreeEntry object) {
        writer.add(object, "", 0);
    }

    /** Call it once, after the last object. */
    public Cursor<byte[]> pages() {
        writer.flush();
        return file.readAll();
    }

    @Override
    public void close() {
        deflater.end();
        file.close();
    }

    private byte[] compress(byte[] page) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(page.length / 2);
        deflater.reset();
        try (OutputStream out = new DeflaterOutputStream(bytes, deflater, page.length)) {
            out.write(page);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static byte[] expand(byte[] page) {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(page))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
