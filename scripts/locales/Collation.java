import java.text.*;
import java.util.*;
import java.util.stream.*;

/**
 * Prints the weights that the running JDK sorts by: those of English with the argument `default`,
 * and how the other locales differ with `tailored`. See docs/locales.md.
 */
public class Collation {
    static final String DEFAULT_HEADER = """
        # The weights by which JDK 17 sorts English. Recorded by scripts/locales/record.
        # They are output of OpenJDK 17, not data from the CLDR: see "Data and licences" in docs/locales.md.
        #
        # `TEXT WEIGHTS…`: code points joined by `+`, then weights, all in hexadecimal. The last two
        # digits of a weight are its third level, the two before them its second, the rest its first.
        """;
    static final String TAILORED_HEADER = """
        # How JDK 17 sorts in other locales, as changes to order.txt. Recorded by scripts/locales/record.
        # They are output of OpenJDK 17, not data from the CLDR: see "Data and licences" in docs/locales.md.
        #
        # `[LOCALES…]`             Starts a table.
        # `backwards`              Accents count from the end of the text.
        # `shift FROM BY`          The weights of order.txt from FROM up to the next shift grow by BY, modulo 2^32.
        # `run WEIGHT STEP CHARS`  The characters have the weights WEIGHT, WEIGHT + STEP and so on.
        # `TEXT WEIGHTS…`          As in order.txt.
        # `twins PAIRS`            The first character of each pair sorts as the second.
        """;
    static final int UNLISTED = 0x7FFF0000;

    public static void main(String[] arguments) {
        SortedMap<String, List<Integer>> english = table(collator(Locale.US));
        if (arguments[0].equals("default")) {
            System.out.print(DEFAULT_HEADER);
            english.forEach(Collation::printEntry);
            return;
        }
        System.out.print(TAILORED_HEADER);
        tailoredLocales().forEach((collator, names) -> {
            System.out.println("[" + String.join(" ", names) + "]");
            if (collator.compare("m\u0301m", "mm\u0301") < 0) System.out.println("backwards");
            printChanges(english, table(collator));
        });
    }

    static RuleBasedCollator collator(Locale locale) {
        return (RuleBasedCollator) Collator.getInstance(locale);
    }

    /** The locales that sort otherwise than the one that they would fall back to. */
    static Map<RuleBasedCollator, List<String>> tailoredLocales() {
        SortedMap<String, Locale> locales = new TreeMap<>();
        for (Locale locale : Locale.getAvailableLocales()) {
            Locale plain = new Locale(locale.getLanguage(), locale.getCountry());
            locales.put(plain.toString(), plain);
            if (!locale.getScript().isEmpty()) locales.put(locale.toString(), locale);
        }
        Map<RuleBasedCollator, List<String>> tailored = new LinkedHashMap<>();
        locales.forEach((name, locale) -> {
            if (collator(locale).equals(collator(parent(locale)))) return;
            tailored.computeIfAbsent(collator(locale), key -> new ArrayList<>()).add(name);
        });
        return tailored;
    }

    static Locale parent(Locale locale) {
        boolean script = !locale.getScript().isEmpty(), country = !locale.getCountry().isEmpty();
        if (script && country) return new Locale.Builder().setLocale(locale).setRegion("").build();
        return script || country ? new Locale(locale.getLanguage()) : Locale.US;
    }

    static List<Integer> weights(RuleBasedCollator collator, String text) {
        List<Integer> weights = new ArrayList<>();
        CollationElementIterator elements = collator.getCollationElementIterator(text);
        for (int next; (next = elements.next()) != CollationElementIterator.NULLORDER; ) weights.add(next);
        return weights;
    }

    static List<Integer> unlisted(String character) {
        return IntStream.concat(IntStream.of(UNLISTED), character.chars().map(unit -> unit << 16)).boxed().toList();
    }

    /** Each character that has weights of its own, and each sequence that differs from its parts. */
    static SortedMap<String, List<Integer>> table(RuleBasedCollator collator) {
        SortedMap<String, List<Integer>> table = new TreeMap<>();
        for (int code = 0; code < 0x30000; code++) {
            if (Character.getType(code) == Character.SURROGATE) continue;
            String character = Character.toString(code);
            List<Integer> weights = weights(collator, character);
            if (!weights.equals(unlisted(character))) table.put(character, weights);
        }
        for (String sequence : sequences(collator)) {
            List<Integer> weights = weights(collator, sequence);
            if (!weights.equals(predict(table, sequence))) table.put(sequence, weights);
        }
        return table;
    }

    /** What might sort as one, shortest first. Thai and Lao put a leading vowel after its consonant. */
    static List<String> sequences(RuleBasedCollator collator) {
        Set<String> found = new TreeSet<>();
        String rules = collator.getRules();
        for (String word : (rules + "<" + Normalizer.normalize(rules, Normalizer.Form.NFD)).split("[<;,=&]")) {
            String text = word.replaceAll("[ ']", "");
            for (int start = 0; start < text.length(); start++) {
                for (int end = start + 2; end <= text.length(); end++) found.add(text.substring(start, end));
            }
        }
        for (char vowel : "\u0e40\u0e41\u0e42\u0e43\u0e44\u0ec0\u0ec1\u0ec2\u0ec3\u0ec4".toCharArray()) {
            for (char next = '\u0e01'; next <= '\u0eae'; next++) found.add("" + vowel + next);
        }
        return found.stream().sorted(Comparator.comparing(String::length)).toList();
    }

    /** The weights that taking the longest entry at each place gives. */
    static List<Integer> predict(Map<String, List<Integer>> table, String text) {
        List<Integer> weights = new ArrayList<>();
        for (int start = 0, end; start < text.length(); start = end) {
            end = text.length();
            while (end > start + 1 && !table.containsKey(text.substring(start, end))) end--;
            String part = text.substring(start, end);
            weights.addAll(table.getOrDefault(part, unlisted(part)));
        }
        return weights;
    }

    static void printChanges(Map<String, List<Integer>> english, SortedMap<String, List<Integer>> table) {
        if (!table.keySet().containsAll(english.keySet())) throw new IllegalStateException("an entry is lost");
        TreeMap<Integer, Integer> shifts = shifts(english, table);
        shifts.forEach((from, by) -> System.out.printf("shift %x %x\n", from, by));
        SortedMap<String, List<Integer>> changes = new TreeMap<>(table);
        english.forEach((text, weights) ->
            changes.remove(text, weights.stream().map(weight -> shifted(shifts, weight)).toList()));
        List<String> twins = takeTwins(changes, table);
        printRuns(changes, 0x10000);
        printRuns(changes, 0x100);
        changes.forEach(Collation::printEntry);
        for (int start = 0; start < twins.size(); start += 32) {
            System.out.println("twins " + String.join("", twins.subList(start, Math.min(start + 32, twins.size()))));
        }
    }

    static int shifted(TreeMap<Integer, Integer> shifts, int weight) {
        Map.Entry<Integer, Integer> shift = shifts.floorEntry(weight);
        return shift == null ? weight : weight + shift.getValue();
    }

    /** Moves each weight as far as the first character that has it has moved. */
    static TreeMap<Integer, Integer> shifts(Map<String, List<Integer>> english, Map<String, List<Integer>> table) {
        TreeMap<Integer, Integer> moves = new TreeMap<>(), shifts = new TreeMap<>();
        english.forEach((text, weights) -> {
            int from = weights.get(0), to = table.get(text).get(0);
            if (weights.size() == 1 && from != 0) moves.putIfAbsent(from, to - from);
        });
        moves.forEach((from, by) -> {
            if (!by.equals(shifts.isEmpty() ? 0 : shifts.lastEntry().getValue())) shifts.put(from, by);
        });
        return shifts;
    }

    /** Takes out of the changes the letters that sort as the one letter that they decompose to. */
    static List<String> takeTwins(Map<String, List<Integer>> changes, Map<String, List<Integer>> table) {
        List<String> twins = new ArrayList<>();
        for (String text : List.copyOf(changes.keySet())) {
            String twin = Normalizer.normalize(text, Normalizer.Form.NFD);
            boolean letters = (text + twin).codePoints().filter(Character::isLetter).count() == 2
                && (text + twin).codePoints().count() == 2;
            if (letters && !twin.equals(text) && changes.remove(text, table.getOrDefault(twin, unlisted(twin)))) {
                twins.add(text + twin);
            }
        }
        return twins;
    }

    /** Prints, and takes out of the table, letters whose weights follow each other by one step. */
    static void printRuns(Map<String, List<Integer>> table, int step) {
        TreeMap<Integer, String> letters = new TreeMap<>();
        table.forEach((text, weights) -> {
            boolean letter = text.length() == 1 && Character.isLetter(text.charAt(0));
            if (letter && weights.size() == 1) letters.putIfAbsent(weights.get(0), text);
        });
        while (!letters.isEmpty()) {
            int first = letters.firstKey();
            List<String> run = new ArrayList<>();
            for (int weight = first; letters.containsKey(weight) && run.size() < 64; weight += step) {
                run.add(letters.remove(weight));
            }
            if (run.size() < 3) continue;
            run.forEach(table::remove);
            System.out.printf("run %x %x %s\n", first, step, String.join("", run));
        }
    }

    static void printEntry(String text, List<Integer> weights) {
        System.out.println(text.codePoints().mapToObj(Integer::toHexString).collect(Collectors.joining("+"))
            + weights.stream().map(weight -> " " + Integer.toHexString(weight)).collect(Collectors.joining()));
    }
}
