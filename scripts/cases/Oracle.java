import freemarker.cache.StringTemplateLoader;
import freemarker.core.ParseException;
import freemarker.template.Configuration;
import freemarker.template.TemplateException;
import freemarker.template.TemplateExceptionHandler;
import java.io.*;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.*;

/**
 * Renders cases with Apache FreeMarker. Reads one JSON case a line ("main", "files", "data") and
 * answers each with one line: {"output": ...} or {"error": "file:line"}.
 */
public class Oracle {
    private static final int MAX_OUTPUT = 1 << 20;

    public static void main(String[] args) throws IOException {
        System.setProperty("org.freemarker.loggerLibrary", "none");
        var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = in.readLine()) != null; ) {
            System.out.println(answer((Map<?, ?>) new Json(line).value()));
        }
    }

    private static String answer(Map<?, ?> testCase) {
        var templates = new StringTemplateLoader();
        ((Map<?, ?>) testCase.get("files")).forEach((name, text) -> templates.putTemplate((String) name, (String) text));
        var config = new Configuration(new freemarker.template.Version(Configuration.getVersion().toString()));
        config.setTemplateLoader(templates);
        config.setLocale(Locale.US);
        config.setTimeZone(TimeZone.getTimeZone("UTC"));
        config.setDefaultEncoding("UTF-8");
        config.setOutputEncoding("UTF-8");
        config.setLogTemplateExceptions(false);
        config.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
        config.setNewBuiltinClassResolver(freemarker.core.TemplateClassResolver.ALLOWS_NOTHING_RESOLVER);
        var out = new StringBuilder();
        var bounded = new Writer() {
            @Override public void write(char[] text, int start, int length) throws IOException {
                if (out.append(text, start, length).length() > MAX_OUTPUT) throw new IOException("output too long");
            }
            @Override public void flush() {}
            @Override public void close() {}
        };
        try {
            config.getTemplate((String) testCase.get("main")).process(testCase.get("data"), bounded);
            return "{\"output\":" + quote(out.toString()) + "}";
        } catch (Exception | StackOverflowError e) {
            return "{\"error\":" + quote(place(e, (String) testCase.get("main"))) + "}";
        }
    }

    /** The place that FreeMarker blames, or the start of the main template if it blames none. */
    private static String place(Throwable failure, String main) {
        if (failure instanceof ParseException e) return e.getTemplateName() + ":" + e.getLineNumber();
        if (failure instanceof TemplateException e && e.getLineNumber() != null) {
            return e.getTemplateSourceName() + ":" + e.getLineNumber();
        }
        return main + ":1";
    }

    private static String quote(String text) {
        var out = new StringBuilder("\"");
        for (char c : text.toCharArray()) {
            out.append(c < 32 || c > 126 || c == '"' || c == '\\' ? String.format("\\u%04x", (int) c) : c);
        }
        return out.append('"').toString();
    }

    /** Reads compact, valid JSON: whole numbers become Long, the others Double. */
    private static final class Json {
        private final String text;
        private int at;

        Json(String text) { this.text = text; }

        Object value() {
            if (text.charAt(at) == '"') return string();
            if (eat('[')) {
                var items = new ArrayList<>();
                for (; !eat(']'); eat(',')) items.add(value());
                return items;
            }
            if (eat('{')) {
                var members = new LinkedHashMap<String, Object>();
                for (; !eat('}'); eat(',')) {
                    String key = string();
                    eat(':');
                    members.put(key, value());
                }
                return members;
            }
            int start = at;
            while (",]}".indexOf(text.charAt(at)) < 0) at++;
            String word = text.substring(start, at);
            if (word.equals("null")) return null;
            if (word.equals("true") || word.equals("false")) return Boolean.valueOf(word);
            if (!word.matches("-?\\d+")) return Double.valueOf(word);
            var whole = new BigInteger(word);
            if (whole.bitLength() < 64) return whole.longValue();
            return whole;
        }

        private String string() {
            var out = new StringBuilder();
            for (at++; !eat('"'); ) {
                if (!eat('\\')) out.append(text.charAt(at++));
                else if (eat('u')) out.append((char) Integer.parseInt(text.substring(at, at += 4), 16));
                else out.append("\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(text.charAt(at++))));
            }
            return out.toString();
        }

        private boolean eat(char c) {
            if (text.charAt(at) != c) return false;
            at++;
            return true;
        }
    }
}
