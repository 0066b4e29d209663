import java.text.DateFormatSymbols;
import java.util.*;

/** Prints the English names of time zones, and the offsets that they mean in the running JDK. */
public class EnglishZones {
    static final String HEADER = """
        # What JDK 17 calls the time zones in en_US. Recorded by scripts/locales/record.
        # Most long names are from the Unicode CLDR, version 39: copyright Unicode, Inc., under the licence in
        # ../../locale/data/LICENSE-UNICODE. The rest is output of OpenJDK 17: see "Data and licences" in docs/locales.md.
        # Short name|long name|minutes from UTC, for standard and then daylight saving time; then |zone ids.
        """;

    public static void main(String[] arguments) {
        Map<String, SortedSet<String>> rows = new LinkedHashMap<>();
        // A name that several zones share is read as the first one's, so the order is kept.
        List<String> ids = new ArrayList<>();
        for (String[] names : DateFormatSymbols.getInstance(Locale.US).getZoneStrings()) ids.add(names[0]);
        ids.addAll(List.of("Etc/GMT+0", "Etc/GMT-0", "Etc/GMT0", "GMT0"));
        for (String id : ids) {
            TimeZone zone = TimeZone.getTimeZone(id);
            if (id.startsWith("SystemV/")) continue;
            rows.computeIfAbsent(season(zone, false) + season(zone, true), key -> new TreeSet<>()).add(id);
        }
        System.out.print(HEADER);
        rows.forEach((row, alike) -> System.out.println(row + String.join(" ", alike)));
    }

    static String season(TimeZone zone, boolean daylight) {
        int minutes = (zone.getRawOffset() + (daylight ? zone.getDSTSavings() : 0)) / 60_000;
        return zone.getDisplayName(daylight, TimeZone.SHORT, Locale.US) + "|"
            + zone.getDisplayName(daylight, TimeZone.LONG, Locale.US) + "|" + minutes + "|";
    }
}
