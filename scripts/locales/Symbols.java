import java.text.*;
import java.util.*;

/** Prints how each locale of the running JDK writes numbers and dates. See docs/locales.md. */
public class Symbols {
    static final String HEADER = """
        # How JDK 17 writes numbers and dates in each locale. Recorded by scripts/locales/record.
        # The names, signs and patterns are from the Unicode CLDR, version 39: copyright Unicode, Inc.,
        # under the licence in LICENSE-UNICODE.
        #
        # [groups]      Fields that go together. Groups are numbered from 0.
        # [locales]     The numbers of a locale's groups, in the order in which catalog.rs reads them.
        # [countries]   Currency code, symbol and digits, first day of the week, days in the first week.
        #               ZZ stands for any other country.
        # [currencies]  For a language in a country that has no row with it: the group of its currency
        #               patterns for 0 to 3 digits, and that of its own symbols, each after its code.
        """;
    static final int[] STYLES = {DateFormat.SHORT, DateFormat.MEDIUM, DateFormat.LONG, DateFormat.FULL};
    static final Map<String, Integer> groups = new LinkedHashMap<>();

    public static void main(String[] arguments) {
        SortedMap<String, Locale> locales = locales();
        StringBuilder rows = new StringBuilder("[locales]\n");
        locales.forEach((name, locale) -> rows.append(name + "\t" + row(locale) + "\n"));
        rows.append("[countries]\n");
        for (String country : Locale.getISOCountries()) rows.append(country + "\t" + country(country) + "\n");
        rows.append("ZZ\t" + country("ZZ") + "\n");
        rows.append("[currencies]\n");
        locales.forEach((name, locale) -> {
            if (locale.getCountry().isEmpty()) rows.append(name + "\t" + currencies(locale) + "\n");
        });
        System.out.print(HEADER + "[groups]\n" + String.join("\n", groups.keySet()) + "\n" + rows);
    }

    /** Templates cannot name a script, so each locale is also taken without its own. */
    static SortedMap<String, Locale> locales() {
        SortedMap<String, Locale> locales = new TreeMap<>();
        for (Locale locale : Locale.getAvailableLocales()) {
            if (Calendar.getInstance(locale).getCalendarType().equals("japanese")) continue;
            Locale plain = new Locale(locale.getLanguage(), locale.getCountry(), locale.getVariant());
            locales.put(plain.toString().replaceAll("_#u-.*", ""), plain);
            if (!locale.getScript().isEmpty()) locales.put(locale.toString(), locale);
        }
        return locales;
    }

    static String row(Locale locale) {
        DecimalFormatSymbols signs = DecimalFormatSymbols.getInstance(locale);
        DateFormatSymbols names = DateFormatSymbols.getInstance(locale);
        Calendar calendar = Calendar.getInstance(locale);
        boolean buddhist = calendar.getCalendarType().equals("buddhist");
        Date past = new GregorianCalendar(-1000, 0, 1).getTime();
        return String.join(" ",
            group(signs.getZeroDigit(), signs.getDecimalSeparator(), signs.getGroupingSeparator(),
                signs.getMonetaryDecimalSeparator(), signs.getMonetaryGroupingSeparator(),
                affix("-", signs), affix("%", signs), affix("\u2030", signs),
                signs.getExponentSeparator(), signs.getInfinity(), signs.getNaN()),
            group(signs.getCurrencySymbol(), signs.getInternationalCurrencySymbol()),
            group(pattern(NumberFormat.getNumberInstance(locale)),
                pattern(NumberFormat.getCurrencyInstance(locale)),
                pattern(NumberFormat.getPercentInstance(locale))),
            group(format("G", locale, past), format("G", locale, new Date(0)), buddhist ? 543 : 0),
            group(months("MMMM'|'d", locale)), group(months("MMM'|'d", locale)),
            group(months("LLLL", locale)), group(months("LLL", locale)),
            group(weekdays(names.getWeekdays())), group(weekdays(names.getShortWeekdays())),
            group(names.getAmPmStrings()[0], names.getAmPmStrings()[1]),
            group(firstDay(calendar), calendar.getMinimalDaysInFirstWeek()),
            group(Arrays.stream(STYLES).mapToObj(style -> datePattern(style, locale)).toArray()),
            group(Arrays.stream(STYLES).mapToObj(style -> timePattern(style, locale)).toArray()),
            group(Arrays.stream(STYLES).mapToObj(style -> glue(style, locale)).toArray()),
            group(zoneNames("UTC", locale)), group(zoneNames("GMT", locale)));
    }

    static String country(String country) {
        Locale locale = new Locale("", country);
        DecimalFormatSymbols signs = DecimalFormatSymbols.getInstance(locale);
        Calendar calendar = Calendar.getInstance(locale);
        return fields(signs.getInternationalCurrencySymbol(), signs.getCurrencySymbol(),
            NumberFormat.getCurrencyInstance(locale).getMaximumFractionDigits(),
            firstDay(calendar), calendar.getMinimalDaysInFirstWeek());
    }

    static String currencies(Locale language) {
        SortedMap<String, String> own = new TreeMap<>();
        for (String country : Locale.getISOCountries()) {
            Currency currency = Currency.getInstance(new Locale("", country));
            if (currency == null) continue;
            String symbol = currency.getSymbol(language);
            if (!symbol.equals(currency.getSymbol(Locale.ROOT))) own.put(currency.getCurrencyCode(), symbol);
        }
        List<String> symbols = new ArrayList<>(), patterns = new ArrayList<>();
        own.forEach((code, symbol) -> symbols.add(code + symbol));
        for (int digits = 0; digits <= 3; digits++) {
            NumberFormat format = NumberFormat.getCurrencyInstance(language);
            format.setMinimumFractionDigits(digits);
            format.setMaximumFractionDigits(digits);
            patterns.add(pattern(format));
        }
        return group(patterns.toArray()) + " " + group(symbols.toArray());
    }

    /** The getters give one character, but a format prints the direction marks around it too. */
    static String affix(String sign, DecimalFormatSymbols signs) {
        return new DecimalFormat("0" + sign, signs).getPositiveSuffix();
    }

    static String pattern(NumberFormat format) {
        return ((DecimalFormat) format).toPattern();
    }

    static String format(String pattern, Locale locale, Date date) {
        return new SimpleDateFormat(pattern, locale).format(date);
    }

    static Object[] months(String pattern, Locale locale) {
        Object[] months = new Object[12];
        for (int month = 0; month < 12; month++) {
            Date date = new GregorianCalendar(2021, month, 15).getTime();
            months[month] = format(pattern, locale, date).replaceAll("\\|.*", "");
        }
        return months;
    }

    static Object[] weekdays(String[] names) {
        return new Object[] {names[2], names[3], names[4], names[5], names[6], names[7], names[1]};
    }

    static int firstDay(Calendar calendar) {
        return (calendar.getFirstDayOfWeek() + 5) % 7 + 1;
    }

    static String datePattern(int style, Locale locale) {
        return ((SimpleDateFormat) DateFormat.getDateInstance(style, locale)).toPattern();
    }

    static String timePattern(int style, Locale locale) {
        return ((SimpleDateFormat) DateFormat.getTimeInstance(style, locale)).toPattern();
    }

    static String glue(int style, Locale locale) {
        return ((SimpleDateFormat) DateFormat.getDateTimeInstance(style, style, locale)).toPattern()
            .replace(timePattern(style, locale), "{0}")
            .replace(datePattern(style, locale), "{1}");
    }

    static Object[] zoneNames(String id, Locale locale) {
        TimeZone zone = TimeZone.getTimeZone(id);
        return new Object[] {
            zone.getDisplayName(false, TimeZone.SHORT, locale), zone.getDisplayName(false, TimeZone.LONG, locale)};
    }

    static String fields(Object... fields) {
        StringJoiner line = new StringJoiner("|");
        for (Object field : fields) {
            if (field.toString().matches("(?s).*[|\t\n].*")) throw new IllegalStateException(field.toString());
            line.add(field.toString());
        }
        return line.toString();
    }

    static String group(Object... fields) {
        return groups.computeIfAbsent(fields(fields), line -> groups.size()).toString();
    }
}
