package org.gridplan.studies.table;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.text.Normalizer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.gridplan.contracts.text.Words;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;

/** The sheets of an xlsx file as tables. A formula gives the value that was saved with it, and a date ISO text. */
public final class Workbook {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_SHEETS_TRIED = 100;
    private static final int MINUTES_A_DAY = 1440;
    private static final String REMEDY = "Open it in a spreadsheet and save it again as xlsx.";

    private final String file;
    private final ReadableWorkbook workbook;
    private final Map<String, String> dateLetters = new HashMap<>();

    private Workbook(String file, ReadableWorkbook workbook) {
        this.file = file;
        this.workbook = workbook;
    }

    /** Opens a workbook, which lives in memory and needs no closing. Null, with an error, if it cannot be read. */
    public static @Nullable Workbook open(byte[] bytes, String file, Zip zip, Problems problems) {
        Map<String, byte[]> parts = zip.unpack(bytes, file, "an xlsx workbook", problems);
        if (parts == null) {
            return null;
        }
        try {
            boolean strict = false;
            for (byte[] part : parts.values()) {
                strict |= screen(part);
            }
            byte[] readable = strict ? StrictXml.asOrdinary(parts) : bytes;
            return new Workbook(
                    file, new ReadableWorkbook(new ByteArrayInputStream(readable), new ReadingOptions(true, true)));
        } catch (IOException | RuntimeException e) {
            problems.error(Problem.inFile(file, "This is not an xlsx workbook, or it is damaged.", REMEDY));
            return null;
        }
    }

    /** Refuses what no spreadsheet writes and would make the library allocate without bound, and says whether the part has {@link StrictXml}. */
    private static boolean screen(byte[] part) throws IOException {
        boolean strict = false;
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new ByteArrayInputStream(part));
            int depth = 0;
            while (xml.hasNext()) {
                xml.next();
                depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
                boolean cell = xml.isStartElement() && xml.getLocalName().equals("c");
                String address = cell ? xml.getAttributeValue(null, "r") : null;
                strict |= cell && "d".equals(xml.getAttributeValue(null, "t"));
                strict |= xml.isStartElement()
                        && xml.getLocalName().equals("sheet")
                        && xml.getAttributeValue(StrictXml.RELATIONSHIPS, "id") != null;
                if (depth > MAX_DEPTH || (address != null && !isAddress(address))) {
                    throw new IOException("Beyond the bounds of a sheet");
                }
            }
        } catch (XMLStreamException e) {
            // Pictures are parts too. Where a sheet is malformed, the library stops at the same place.
        }
        return strict;
    }

    private static boolean isAddress(String address) {
        return address.length() <= 10
                && address.chars().filter(c -> c < '0' || c > '9').count() <= 3;
    }

    public List<String> sheets() {
        return workbook.getSheets()
                .map(sheet -> Objects.requireNonNullElse(sheet.getName(), ""))
                .toList();
    }

    /** The name by which problems call a sheet. */
    public String place(int sheet) {
        return file + "[" + sheets().get(sheet) + "]";
    }

    /**
     * The one table of a workbook that is named for it: the sheet of its title, or else the first with the best header.
     * A further sheet that is just as much this table is an error, since its rows would be lost.
     */
    public @Nullable Table onlyTable(
            String title, Collection<String> known, boolean mayBeBlank, long maxCells, Problems problems) {
        List<String> names = sheets();
        int[] scores = new int[Math.min(names.size(), MAX_SHEETS_TRIED)];
        int best = 0;
        for (int sheet = 0; sheet < scores.length && scores.length > 1; sheet++) {
            scores[sheet] = Names.isSetAside(names.get(sheet)) ? 0 : headerScore(sheet, known);
            best = scores[sheet] > scores[best] ? sheet : best;
        }
        int named = names.stream()
                .limit(scores.length)
                .map(name -> Names.isSetAside(name) ? "" : Names.key(name))
                .toList()
                .indexOf(Names.key(title));
        int chosen = named < 0 ? best : named;
        for (int sheet = 0; sheet < scores.length; sheet++) {
            if (sheet != chosen && scores[sheet] >= Math.max(Header.TWO_NAMES, scores[chosen] - 2)) {
                problems.error(Problem.inFile(
                        place(sheet),
                        "This sheet also has columns of " + title + ", but only '" + names.get(chosen) + "' is read.",
                        "Put all rows on one sheet. To leave this one out, begin its name with _."));
            }
        }
        return table(chosen, known, mayBeBlank, maxCells, problems);
    }

    /** 0 for a sheet that cannot be read, such as a chart. */
    private int headerScore(int sheet, Collection<String> known) {
        try (Stream<Row> stream = workbook.getSheet(sheet).orElseThrow().openStream()) {
            return stream.limit(Header.MAX_ROWS_ABOVE)
                    .mapToInt(row -> Header.score(raw(row).cells(), known))
                    .max()
                    .orElse(0);
        } catch (IOException | RuntimeException e) {
            return 0;
        }
    }

    /** A sheet as a table. Null if it is none: with an error, unless it is blank and may be. */
    public @Nullable Table table(
            int sheet, Collection<String> known, boolean mayBeBlank, long maxCells, Problems problems) {
        List<RawRow> rows = new ArrayList<>();
        long cells = 0;
        try (Stream<Row> stream = workbook.getSheet(sheet).orElseThrow().openStream()) {
            for (Iterator<Row> next = stream.iterator(); next.hasNext(); ) {
                Row row = next.next();
                cells += Table.weight(row.getCellCount());
                if (cells > maxCells) {
                    problems.overLimit(Table.tooLarge(place(sheet), maxCells));
                    return null;
                }
                RawRow raw = raw(row);
                if (!raw.cells().isEmpty() && !raw.cell(0).startsWith("# ")) {
                    rows.add(raw);
                }
            }
        } catch (IOException | RuntimeException e) {
            problems.error(Problem.inFile(place(sheet), "The sheet is damaged.", REMEDY));
            return null;
        }
        return rows.isEmpty() && mayBeBlank ? null : Table.of(place(sheet), rows, Table.SHEET, known, problems);
    }

    private RawRow raw(Row row) {
        List<String> cells = new ArrayList<>();
        BitSet numeric = new BitSet();
        BitSet percent = new BitSet(0);
        int filled = 0;
        for (int at = 0; at < row.getCellCount(); at++) {
            Cell cell = row.getCell(at);
            String text = cell == null ? "" : text(cell);
            cells.add(text);
            numeric.set(at, cell != null && cell.getValue() instanceof Number);
            percent.set(at, cell != null && numeric.get(at) && showsPercent(cell));
            filled = text.isEmpty() ? filled : at + 1;
        }
        return new RawRow(
                row.getRowNum(), List.copyOf(cells.subList(0, filled)), numeric, percent.isEmpty() ? null : percent);
    }

    /** A percent sign in quotes or after a backslash is only text, and does not scale the number. */
    private static boolean showsPercent(Cell cell) {
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        return format.contains("%") && format.replaceAll("\"[^\"]*\"|\\\\.", "").contains("%");
    }

    private String text(Cell cell) {
        Object value = cell.getValue();
        if (value instanceof Number number) {
            return number(number.doubleValue(), cell);
        }
        if (cell.getType() == CellType.ERROR) {
            return Objects.requireNonNullElse(cell.getRawValue(), "#ERROR");
        }
        if (value == null) {
            return cell.getFormula() == null ? "" : "=" + cell.getFormula();
        }
        double days = cell.getType() == CellType.FORMULA && !dateLetters(cell).isEmpty()
                ? StrictXml.days(value.toString(), origin())
                : Double.NaN;
        return days >= 0 ? number(days, cell) : Names.trim(Normalizer.normalize(value.toString(), Normalizer.Form.NFC));
    }

    private String number(double value, Cell cell) {
        String letters = dateLetters(cell);
        if (letters.isEmpty() || value < 0 || value > 1e6) {
            return Numeral.write(value);
        }
        long minutes = Math.round(value * MINUTES_A_DAY);
        if (minutes <= MINUTES_A_DAY && letters.contains("h")) {
            return Words.clock(minutes / 60.0);
        }
        String day = origin().plusDays(minutes / MINUTES_A_DAY).toString();
        return minutes % MINUTES_A_DAY == 0 && !letters.contains("h")
                ? day
                : day + " " + Words.clock(minutes % MINUTES_A_DAY / 60.0);
    }

    private LocalDate origin() {
        return workbook.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    }

    /** The letters of a cell's format that stand for years, days and hours. */
    private String dateLetters(Cell cell) {
        String format = cell.getDataFormatString();
        if (format == null) {
            // The built-in formats of East Asian editions, which a file need not spell out.
            int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
            return id >= 32 && id <= 35 ? "h" : (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "d" : "";
        }
        return dateLetters.computeIfAbsent(
                format,
                text -> text.toLowerCase(Locale.ROOT)
                        .replaceAll("\"[^\"]*\"|\\[(?!h+])[^]]*]|[\\\\_*].|standard", "")
                        .replaceAll("[^ydh]", ""));
    }
}
