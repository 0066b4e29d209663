import java.text.*;
import java.util.*;

/** Prints what the running JDK does with random words and locales, for the tests to compare with. */
public class Samples {
    static final String LATIN = "aAbcCdehHijlnosSuyz -'.1_";
    /**
     * Where accents count from the end, the JDK's comparison is no order for words that differ in case
     * too (see docs/locales.md), so the alphabets of fr_FR and lt_LT have one case.
     */
    static final String[][] ALPHABETS = {
        {"en_US", LATIN}, {"en_US", LATIN + "éÉèêëæÆœßøÅåçñþðłǆﬁ\u0301\u0308\u00ad€яЯα日😀"},
        {"de_DE", LATIN + "äöüÄÖÜß"}, {"fr_FR", "aceost -'àâçéèêëô"}, {"es_ES", LATIN + "áéíñÑóü"},
        {"it_IT", LATIN + "àèéìò"}, {"pt_BR", LATIN + "ãáâçõÃ"}, {"nl_NL", LATIN + "ëïĳ"},
        {"sv_SE", LATIN + "åäöÅÄÖvwüæø"}, {"da_DK", "aAbz åæøÅÆØäü"}, {"nb_NO", "aAbz åæøÅÆØäü"},
        {"fi_FI", LATIN + "åäöÄvw"}, {"pl_PL", LATIN + "ąćęłŁńóśźż"}, {"cs_CZ", "acChHirs čČřšžůá"},
        {"hu_HU", "acCsSzdgylnt áöőÖüű"}, {"hr_HR", "cdDlLnjJz čćđžŽ"}, {"ro_RO", LATIN + "ăâîșşț"},
        {"lt_LT", "aceijsz ąčęėįšž"}, {"tr_TR", "aciIıİosu çÇğöşü"}, {"el_GR", "αάΑβεέσςΣωώϊ "},
        {"ru_RU", "аАбеЕёЁжийЙьяa -"}, {"uk_UA", "агґҐеєиіїЇй'"}, {"he_IL", "אבכךמם a"},
        {"ar_EG", "اأآبةتيى a"}, {"hi_IN", "अआकखािीं्"}, {"th_TH", "กขคงเแไาิ่้"}, {"vi_VN", "aăâdđeêơáàảấệ"},
        {"ja_JP", "あぁアァかがカガはばぱつっーゝんｱ日本語山aＡ1"}, {"zh_CN", "中文北京上海啊国國一a1，"},
        {"zh_TW", "中文北京臺灣啊国國一a1，"}, {"ko_KR", "가각나다한국서울韓國家ㄱa "},
    };
    static final String CASED = "aAiIıİjJįĮÌÍĨßŉǅǰﬁΐᾳᾼσΑéÉяЯɤꟁ𐐀1 \u0301\u0307\u0328";
    static final String AROUND_SIGMA = "ΣΣΣΣσΑaǅᾼɤꟁ日1 -.,'";
    static final Random random = new Random(17);

    public static void main(String[] arguments) {
        int scale = Integer.parseInt(arguments[0]);
        System.out.println("# What JDK 17 does with random words and locales. Recorded by scripts/locales/record.");
        for (String[] alphabet : ALPHABETS) {
            for (int line = 0; line < scale; line++) printOrder(alphabet[0], alphabet[1]);
        }
        for (String name : List.of("en_US", "el_GR", "tr_TR", "az", "lt_LT")) {
            for (int line = 0; line < 20 * scale; line++) {
                printCases(name, word(line % 2 == 0 ? CASED : AROUND_SIGMA, 8));
            }
        }
        List<String> languages = Arrays.stream(Locale.getAvailableLocales()).map(Locale::getLanguage)
            .filter(language -> !language.isEmpty()).distinct().sorted().toList();
        String[] countries = Locale.getISOCountries(), zones = TimeZone.getAvailableIDs();
        for (String name : "en en_US de_AT de_XX de_JP es_419 fr_CH sv_SE th_TH zh_TW no_NO_NY".split(" ")) {
            printSymbols(name);
        }
        for (int line = 0; line < 30 * scale; line++) {
            String language = languages.get(random.nextInt(languages.size()));
            String name = language + "_" + countries[random.nextInt(countries.length)];
            printSymbols(name);
            printZone(name, zones[random.nextInt(zones.length)]);
        }
    }

    static Locale locale(String name) {
        String[] parts = (name + "__").split("_", -1);
        return new Locale(parts[0], parts[1], parts[2]);
    }

    static String word(String alphabet, int longest) {
        int[] letters = alphabet.codePoints().toArray();
        StringBuilder word = new StringBuilder();
        for (int left = random.nextInt(longest); left >= 0; left--) {
            word.appendCodePoint(letters[random.nextInt(letters.length)]);
        }
        return word.toString();
    }

    /** Sorted words, each after `<` or `=` for how it compares with the one before it. */
    static void printOrder(String name, String alphabet) {
        Collator collator = Collator.getInstance(locale(name));
        List<String> words = new ArrayList<>(List.of(""));
        for (int count = 0; count < 60; count++) {
            // Few letters at a time give words that differ only in their accents or case.
            String word = word(count % 2 == 0 ? alphabet : word(alphabet, 3), 4);
            int place = 0;
            while (place < words.size() && collator.compare(words.get(place), word) <= 0) place++;
            words.add(place, word);
        }
        StringBuilder line = new StringBuilder("order\t" + name);
        for (int index = 1; index < words.size(); index++) {
            line.append(collator.equals(words.get(index - 1), words.get(index)) ? "\t=" : "\t<");
            line.append(words.get(index));
        }
        System.out.println(line);
    }

    static void printCases(String name, String text) {
        Locale locale = locale(name);
        System.out.println(String.join("\t", "case", name, text, text.toUpperCase(locale), text.toLowerCase(locale)));
    }

    static void printZone(String name, String id) {
        SimpleDateFormat format = new SimpleDateFormat("z\tzzzz", locale(name));
        format.setTimeZone(TimeZone.getTimeZone(id));
        Date date = new Date(random.nextLong(1_700_000_000_000L));
        String season = format.getTimeZone().inDaylightTime(date) ? "daylight" : "standard";
        System.out.println(String.join("\t", "zone", name, id, season, format.format(date)));
    }

    static void printSymbols(String name) {
        Locale locale = locale(name);
        DecimalFormat money = (DecimalFormat) NumberFormat.getCurrencyInstance(locale);
        DecimalFormatSymbols signs = money.getDecimalFormatSymbols();
        Calendar calendar = Calendar.getInstance(locale);
        DateFormat both = DateFormat.getDateTimeInstance(DateFormat.LONG, DateFormat.MEDIUM, locale);
        System.out.println(String.join("\t", "symbols", name,
            "" + signs.getZeroDigit() + signs.getDecimalSeparator() + signs.getGroupingSeparator(),
            signs.getCurrencySymbol(), signs.getInternationalCurrencySymbol(), money.toPattern(),
            "" + ((calendar.getFirstDayOfWeek() + 5) % 7 + 1) + calendar.getMinimalDaysInFirstWeek(),
            DateFormatSymbols.getInstance(locale).getShortWeekdays()[Calendar.MONDAY],
            ((SimpleDateFormat) both).toPattern()));
    }
}
