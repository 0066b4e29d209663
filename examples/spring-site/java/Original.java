import freemarker.cache.FileTemplateLoader;
import freemarker.ext.beans.BeansWrapperBuilder;
import freemarker.template.Configuration;
import java.io.*;
import java.nio.file.*;
import java.text.MessageFormat;
import java.util.*;

/**
 * The site before its port, which writes the pages in expected/. From the example's folder:
 * java -cp freemarker-2.3.35.jar java/Original.java
 */
public class Original {
    public enum Genre { NOVEL, SHORT_STORIES }

    public static class Author {
        private final String name;
        private final int born;

        Author(String name, int born) { this.name = name; this.born = born; }

        public int getBorn() { return born; }

        @Override public String toString() { return name; }
    }

    public static class Book {
        private final String title;
        private final Author author;
        private final Genre genre;
        private final boolean available;
        private final List<String> tags;

        Book(String title, Author author, Genre genre, boolean available, String... tags) {
            this.title = title; this.author = author; this.genre = genre; this.available = available;
            this.tags = new ArrayList<>(List.of(tags));
        }

        public String getTitle() { return title; }
        public Author getAuthor() { return author; }
        public Genre getGenre() { return genre; }
        public boolean isAvailable() { return available; }
        public List<String> getTags() { return tags; }
    }

    /** Stands in for Spring's class of this name. */
    public static class RequestContext {
        private final Properties messages = new Properties();

        RequestContext() throws IOException { messages.load(Files.newBufferedReader(Path.of("messages.properties"))); }

        public String getMessage(String code, Object... arguments) {
            return MessageFormat.format(messages.getProperty(code), arguments);
        }

        public String getContextUrl(String path) { return "/library" + path; }
    }

    public static void main(String[] args) throws Exception {
        var config = new Configuration(Configuration.VERSION_2_3_35);
        config.setTemplateLoader(new FileTemplateLoader(new File(".")) {
            @Override public Object findTemplateSource(String name) throws IOException {
                return super.findTemplateSource(name.startsWith("common://") ? name.replace("://", "/") : "templates/" + name);
            }
        });
        config.setObjectWrapper(new BeansWrapperBuilder(Configuration.VERSION_2_3_35).build());
        config.setLocale(Locale.US);
        config.setSetting("output_format", "HTMLOutputFormat");
        config.setNumberFormat("0.##");
        config.addAutoImport("ui", "common://ui.ftl");

        var books = new ArrayList<>(List.of(
            new Book("Pride & Prejudice", new Author("Jane Austen", 1775), Genre.NOVEL, true, "classic", "romance"),
            new Book("The Four Million", new Author("O. Henry", 1862), Genre.SHORT_STORIES, false)));
        render(config, "list", Map.of("rc", new RequestContext(), "reader", "Ann", "query", " <old> ", "books", books));
        render(config, "form", Map.of(
            "rc", new RequestContext(),
            "_csrf", new HashMap<>(Map.of("parameterName", "_csrf", "token", "4bfd")),
            "form", new HashMap<>(Map.of("title", "\"Emma\"")),
            "errors", new HashMap<>(Map.of("author", List.of("required")))));
    }

    private static void render(Configuration config, String page, Map<String, Object> model) throws Exception {
        try (var out = Files.newBufferedWriter(Path.of("expected", page + ".html"))) {
            config.getTemplate("books/" + page + ".ftl").process(new HashMap<>(model), out);
        }
    }
}
