import freemarker.ext.beans.BeansWrapperBuilder;
import freemarker.template.Configuration;
import freemarker.template.TemplateExceptionHandler;
import java.math.BigDecimal;
import java.nio.file.*;
import java.util.*;

/**
 * Renders each template in tests/templates/java with FreeMarker's BeansWrapper, into a .txt beside it.
 * From the project's root: java -cp freemarker-2.3.35.jar scripts/java-methods/Record.java
 */
public class Record {
    public static class User {
        private final String name;

        User(String name) { this.name = name; }

        public String getFirstName() { return name; }

        public boolean isActive() { return name.equals("Ann"); }
    }

    /** The same as in tests/it/java_methods.rs. */
    private static Map<String, Object> data() {
        var notes = new TreeMap<String, String>(Map.of("size", "large"));
        notes.put("none", null);
        var data = new HashMap<String, Object>();
        data.put("text", "Hello, World");
        data.put("wide", "\u2003 Stra\u00dfe \ud83d\ude00\u00a0\t");
        data.put("csv", ",a,,b.c,,");
        data.put("blank", "");
        data.put("count", 70000L);
        data.put("price", new BigDecimal("-12.5"));
        data.put("floats", List.of(1.0, -2.75, 0.0, 0.001, 1.0E-4, 1234567.5, 1.0E7, 1.25E21));
        data.put("flag", true);
        data.put("tags", new LinkedList<>(List.of("a", "b", "a")));
        data.put("gaps", new ArrayList<>(Arrays.asList("x", null)));
        data.put("nothing", new ArrayList<>());
        data.put("colours", new TreeSet<>(List.of("blue", "red")));
        data.put("stock", new TreeMap<>(Map.of("jam", 0L, "tea", 1200L)));
        data.put("notes", notes);
        data.put("users", new ArrayList<>(List.of(new User("Ann"), new User("Bo"))));
        data.put("staff", new TreeMap<>(Map.of("boss", new User("Cy"))));
        return data;
    }

    public static void main(String[] args) throws Exception {
        System.setProperty("org.freemarker.loggerLibrary", "none");
        var folder = Path.of("tests/templates/java");
        var config = new Configuration(Configuration.VERSION_2_3_35);
        config.setDirectoryForTemplateLoading(folder.toFile());
        config.setObjectWrapper(new BeansWrapperBuilder(Configuration.VERSION_2_3_35).build());
        config.setLocale(Locale.US);
        config.setDefaultEncoding("UTF-8");
        config.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
        try (var templates = Files.newDirectoryStream(folder, "*.ftl")) {
            for (var template : templates) {
                var name = template.getFileName().toString();
                try (var out = Files.newBufferedWriter(folder.resolve(name.replace(".ftl", ".txt")))) {
                    config.getTemplate(name).process(data(), out);
                }
            }
        }
    }
}
