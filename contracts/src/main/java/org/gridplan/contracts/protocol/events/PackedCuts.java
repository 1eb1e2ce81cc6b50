package org.gridplan.contracts.protocol.events;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.gridplan.contracts.protocol.Cut;
import org.gridplan.contracts.protocol.Cuts;
import org.gridplan.contracts.protocol.LinePrices;

/**
 * Cuts as Base64, which spares printing and parsing thousands of decimals. Nothing is rounded.
 *
 * <p>The records' fields follow each other in their order, big-endian. A number is an IEEE 754 double. A list or an array
 * begins with its length in four bytes, and what may be absent with a byte that is 1 if it is there. An array has a byte
 * before every eight of its numbers, whose bits, lowest first, mark those that are written; the others repeat the number
 * before them, or 0 at the start.
 */
final class PackedCuts {
    private ByteBuffer bytes;

    private PackedCuts(ByteBuffer bytes) {
        this.bytes = bytes;
    }

    static String pack(Cuts cuts) {
        PackedCuts out = new PackedCuts(ByteBuffer.allocate(1 << 15));
        out.room(Integer.BYTES).putInt(cuts.areas().size());
        for (List<Cuts.Outcome> area : cuts.areas()) {
            out.room(Integer.BYTES).putInt(area.size());
            area.forEach(out::put);
        }
        return Base64.getEncoder().encodeToString(Arrays.copyOf(out.bytes.array(), out.bytes.position()));
    }

    /** @throws IllegalArgumentException if this is not what {@link #pack} writes */
    static Cuts unpack(String packed) {
        PackedCuts in = new PackedCuts(ByteBuffer.wrap(Base64.getDecoder().decode(packed)));
        List<List<Cuts.Outcome>> areas = new ArrayList<>();
        try {
            for (int left = in.length(); left > 0; left--) {
                List<Cuts.Outcome> area = new ArrayList<>();
                for (int periods = in.length(); periods > 0; periods--) {
                    area.add(new Cuts.Outcome(
                            in.cut(), in.present() ? in.cut() : null, in.present() ? in.bytes.getDouble() : null));
                }
                areas.add(area);
            }
        } catch (BufferUnderflowException e) {
            throw new IllegalArgumentException("The packed cuts end too soon.", e);
        }
        if (in.bytes.hasRemaining()) {
            throw new IllegalArgumentException("The packed cuts go on past their end.");
        }
        return new Cuts(areas);
    }

    private void put(Cuts.Outcome outcome) {
        put(outcome.cost());
        mark(outcome.feasibility() != null);
        if (outcome.feasibility() != null) {
            put(outcome.feasibility());
        }
        mark(outcome.acCost() != null);
        if (outcome.acCost() != null) {
            room(Double.BYTES).putDouble(outcome.acCost());
        }
    }

    private void put(Cut cut) {
        room(4 * Double.BYTES)
                .putDouble(cut.constant())
                .putDouble(cut.perCapacityKw())
                .putDouble(cut.perCapacityKvar())
                .putDouble(cut.perExportKw());
        put(cut.perShare());
        put(cut.perUnit());
        put(cut.perPileKw());
        LinePrices prices = cut.linePrices();
        mark(prices != null);
        if (prices != null) {
            room(Double.BYTES).putDouble(prices.loss());
            List.of(prices.p(), prices.q(), prices.above(), prices.below(), prices.rating(), prices.term())
                    .forEach(this::put);
        }
    }

    private Cut cut() {
        return new Cut(
                bytes.getDouble(),
                bytes.getDouble(),
                bytes.getDouble(),
                bytes.getDouble(),
                array(),
                array(),
                array(),
                present()
                        ? new LinePrices(bytes.getDouble(), array(), array(), array(), array(), array(), array())
                        : null);
    }

    private void put(double[] numbers) {
        ByteBuffer out =
                room(Integer.BYTES + (Double.BYTES + 1) * numbers.length).putInt(numbers.length);
        long last = 0;
        for (int first = 0; first < numbers.length; first += Byte.SIZE) {
            int place = out.position();
            out.put((byte) 0);
            int written = 0;
            for (int i = first; i < Math.min(numbers.length, first + Byte.SIZE); i++) {
                long bits = Double.doubleToRawLongBits(numbers[i]);
                if (bits != last) {
                    written |= 1 << (i - first);
                    out.putLong(bits);
                    last = bits;
                }
            }
            out.put(place, (byte) written);
        }
    }

    private double[] array() {
        double[] numbers = new double[length()];
        double last = 0;
        int written = 0;
        for (int i = 0; i < numbers.length; i++) {
            written = i % Byte.SIZE == 0 ? bytes.get() : written >> 1;
            last = (written & 1) == 0 ? last : bytes.getDouble();
            numbers[i] = last;
        }
        return numbers;
    }

    private void mark(boolean present) {
        room(1).put((byte) (present ? 1 : 0));
    }

    private boolean present() {
        return bytes.get() != 0;
    }

    /** Each entry takes at least a bit, so a garbled length cannot ask for much memory. */
    private int length() {
        int length = bytes.getInt();
        if (length < 0 || length / Byte.SIZE > bytes.remaining()) {
            throw new BufferUnderflowException();
        }
        return length;
    }

    private ByteBuffer room(int more) {
        if (bytes.remaining() < more) {
            bytes = ByteBuffer.allocate(2 * bytes.capacity() + more).put(bytes.flip());
        }
        return bytes;
    }
}
