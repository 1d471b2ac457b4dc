package dev.gate.internal.kotlin;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** As much of a class file as it takes to see that a method only passes its arguments on. */
public final class ClassFile {

    private final @Nullable Object[] constants;
    private final Map<String, byte[]> code = new HashMap<>();

    private ClassFile(DataInputStream in) throws IOException {
        in.skipNBytes(8);
        this.constants = new Object[in.readUnsignedShort()];
        for (int i = 1; i < constants.length; i++) {
            switch (in.readUnsignedByte()) {
                case 1 -> constants[i] = in.readUTF();
                case 7, 8, 16, 19, 20 -> constants[i] = new int[] {in.readUnsignedShort()};
                case 3, 4, 9, 10, 11, 12, 17, 18 ->
                    constants[i] = new int[] {in.readUnsignedShort(), in.readUnsignedShort()};
                case 5, 6 -> {
                    in.skipNBytes(8);
                    i++;
                }
                case 15 -> in.skipNBytes(3);
                default -> throw new IOException("A constant is of an unknown kind.");
            }
        }
        in.skipNBytes(6);
        in.skipNBytes(2L * in.readUnsignedShort());
        readMembers(in); // The fields.
        readMembers(in); // The methods.
    }

    /** Null if the file cannot be read, as in a native image that does not hold it. */
    public static @Nullable ClassFile of(Class<?> type) {
        try (InputStream file = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            return file == null
                    ? null
                    : new ClassFile(new DataInputStream(new ByteArrayInputStream(file.readAllBytes())));
        } catch (IOException unreadable) {
            return null;
        }
    }

    private void readMembers(DataInputStream in) throws IOException {
        for (int members = in.readUnsignedShort(); members > 0; members--) {
            in.skipNBytes(2);
            String signature = text(in.readUnsignedShort()) + text(in.readUnsignedShort());
            for (int attributes = in.readUnsignedShort(); attributes > 0; attributes--) {
                String name = text(in.readUnsignedShort());
                byte[] content = in.readNBytes(in.readInt());
                if (name.equals("Code")) {
                    code.put(
                            signature,
                            Arrays.copyOfRange(
                                    content, 8, 8 + ByteBuffer.wrap(content).getInt(4)));
                }
            }
        }
    }

    /** Whether one of its signatures has a type that ends in {@code ?}. Reflection does not show that annotation. */
    public boolean hasNullableTypes() {
        return hasText("Lorg/jetbrains/annotations/Nullable;");
    }

    boolean hasText(String text) {
        return Arrays.asList(constants).contains(text);
    }

    /**
     * What a method calls, each as {@code java/io/File.getName()Ljava/lang/String;}. It is empty if the method does more
     * than call, cast and return.
     */
    List<String> callsOf(String nameAndDescriptor) {
        List<String> calls = new ArrayList<>();
        ByteBuffer steps = ByteBuffer.wrap(code.getOrDefault(nameAndDescriptor, new byte[0]));
        while (steps.hasRemaining()) {
            switch (Byte.toUnsignedInt(steps.get())) {
                case 0x00, 0x2a, 0x2b, 0x59, 0xac, 0xad, 0xae, 0xaf, 0xb0 -> {} // nop, aload, dup, return
                case 0x12 -> steps.get(); // ldc, for the message of a test for null
                case 0x13, 0xc0 -> steps.getShort(); // ldc_w, checkcast
                case 0xb6, 0xb8 -> calls.add(member(steps.getChar())); // invokevirtual, invokestatic
                case 0xb9 -> calls.add(member(steps.getInt() >>> 16)); // invokeinterface
                default -> {
                    return List.of();
                }
            }
        }
        return calls;
    }

    private String member(int index) {
        return text(part(part(index, 0), 0)) + "." + text(part(part(index, 1), 0)) + text(part(part(index, 1), 1));
    }

    private int part(int index, int position) {
        return constants[index] instanceof int[] parts ? parts[position] : 0;
    }

    private String text(int index) {
        return String.valueOf(constants[index]);
    }
}
