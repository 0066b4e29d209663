import java.time.zone.*;
import java.util.*;
import java.util.stream.*;

/** Prints what each locale of the running JDK calls the time zones. See docs/locales.md. */
public class ZoneNames {
    static final String HEADER = """
        # What JDK 17 calls the time zones in each locale. Recorded by scripts/locales/record.
        # Most names are from the Unicode CLDR, version 39: copyright Unicode, Inc.,
        # under the licence in LICENSE-UNICODE. The rest is output of OpenJDK 17: see "Data and licences"
        # in docs/locales.md.
        #
        # [zones]   Each line has zones that share their names in every locale.
        # [tables]  Locales, the number of an earlier table to start from, and changes to it. For each
        #           line of [zones], a table has the short names of standard and daylight saving time,
        #           and after all of those the long ones. Each change is one of:
        #   `+N`    The next N names stay.
        #   `=N`    The name is this table's name number N.
        #   `HTtext` The text, between the first H and the last T characters of the name last spelt out.
        #           H and T are one digit each, in base 36.
        """;
    static final int LONGEST_SHARED = 35;

    public static void main(String[] arguments) {
        List<String> ids = Arrays.stream(TimeZone.getAvailableIDs()).sorted().toList();
        Set<String> seasonal = ids.stream().filter(ZoneNames::everSavedDaylight).collect(Collectors.toSet());
        Map<List<List<String>>, List<String>> tables = new LinkedHashMap<>();
        Symbols.locales().forEach((name, locale) -> {
            List<List<String>> names = ids.stream().map(id -> names(id, seasonal.contains(id), locale)).toList();
            tables.computeIfAbsent(names, key -> new ArrayList<>()).add(name);
        });
        Map<List<List<String>>, List<String>> zones = new LinkedHashMap<>();
        for (String id : ids) {
            int index = ids.indexOf(id);
            List<List<String>> everywhere = tables.keySet().stream().map(table -> table.get(index)).toList();
            zones.computeIfAbsent(everywhere, key -> new ArrayList<>()).add(id);
        }
        System.out.println(HEADER + "[zones]");
        zones.values().forEach(alike -> System.out.println(String.join(" ", alike)));
        System.out.println("[tables]");
        List<List<String>> printed = new ArrayList<>();
        for (List<String> locales : tables.values()) {
            int index = printed.size();
            List<String> names = new ArrayList<>();
            for (int start : new int[] {0, 2}) {
                zones.keySet().forEach(everywhere -> names.addAll(everywhere.get(index).subList(start, start + 2)));
            }
            System.out.println(String.join(" ", locales) + "\t" + shortestChanges(printed, names));
            printed.add(names);
        }
    }

    static boolean everSavedDaylight(String id) {
        ZoneRules rules = TimeZone.getTimeZone(id).toZoneId().getRules();
        return TimeZone.getTimeZone(id).observesDaylightTime()
            || rules.getTransitions().stream().anyMatch(change -> rules.isDaylightSavings(change.getInstant()));
    }

    static List<String> names(String id, boolean seasonal, Locale locale) {
        TimeZone zone = TimeZone.getTimeZone(id);
        return List.of(
            zone.getDisplayName(false, TimeZone.SHORT, locale), zone.getDisplayName(seasonal, TimeZone.SHORT, locale),
            zone.getDisplayName(false, TimeZone.LONG, locale), zone.getDisplayName(seasonal, TimeZone.LONG, locale));
    }

    static String shortestChanges(List<List<String>> earlier, List<String> names) {
        return IntStream.range(0, earlier.size())
            .mapToObj(base -> base + "\t" + changes(earlier.get(base), names))
            .min(Comparator.comparing(String::length))
            .orElseGet(() -> "\t" + changes(Collections.nCopies(names.size(), ""), names));
    }

    static String changes(List<String> base, List<String> names) {
        List<String> changes = new ArrayList<>();
        Map<String, Integer> seen = new HashMap<>();
        String spelt = "";
        int kept = 0;
        for (int index = 0; index < names.size(); index++) {
            String name = names.get(index);
            Integer earlier = seen.putIfAbsent(name, index);
            if (name.equals(base.get(index))) {
                kept++;
                continue;
            }
            if (kept > 0) changes.add("+" + kept);
            kept = 0;
            changes.add(earlier != null ? "=" + earlier : spell(name, spelt));
            if (earlier == null) spelt = name;
        }
        return Symbols.fields(changes.toArray());
    }

    static String spell(String name, String previous) {
        int[] now = name.codePoints().toArray(), before = previous.codePoints().toArray();
        int most = Math.min(now.length, before.length), head = 0, tail = 0;
        while (head < Math.min(most, LONGEST_SHARED) && now[head] == before[head]) head++;
        while (tail < Math.min(most - head, LONGEST_SHARED)
            && now[now.length - 1 - tail] == before[before.length - 1 - tail]) tail++;
        return Integer.toString(head, 36) + Integer.toString(tail, 36) + new String(now, head, now.length - head - tail);
    }
}
