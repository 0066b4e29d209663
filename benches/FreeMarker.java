import freemarker.core.Environment;
import freemarker.template.Configuration;
import freemarker.template.Template;
import freemarker.template.TemplateModel;
import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;

/**
 * Times FreeMarker on the template that the argument names. The first line of input is the data as
 * JSON, and is answered with the page. Each later line is a number of renders, and is answered with
 * the nanoseconds that they took.
 */
public class FreeMarker {
    /** Keeps the JIT compiler from dropping the renders. */
    static volatile String lastPage;

    public static void main(String[] args) throws Exception {
        var configuration = new Configuration(Configuration.VERSION_2_3_35);
        configuration.setDirectoryForTemplateLoading(new File("templates"));
        configuration.setDefaultEncoding("UTF-8");
        configuration.setLocale(Locale.US);
        configuration.setTimeZone(TimeZone.getTimeZone("UTC"));
        configuration.setTemplateUpdateDelayMilliseconds(Long.MAX_VALUE);
        Template template = configuration.getTemplate(args[0]);

        var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        var out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        TemplateModel data = parse(in.readLine(), configuration);
        String page = render(template, data, 0);
        out.println(page);
        for (String line; (line = in.readLine()) != null; ) {
            int runs = Integer.parseInt(line);
            long start = System.nanoTime();
            for (int i = 0; i < runs; i++) {
                lastPage = render(template, data, page.length());
            }
            out.println(System.nanoTime() - start);
        }
    }

    /** Gives FreeMarker's own hashes and sequences, so that a render has nothing to wrap. */
    static TemplateModel parse(String json, Configuration configuration) throws Exception {
        var parser = new Template("parser", "<#assign data = json?eval_json>", configuration);
        Environment environment = parser.createProcessingEnvironment(Map.of("json", json), new StringWriter());
        environment.process();
        return environment.getVariable("data");
    }

    static String render(Template template, TemplateModel data, int capacity) throws Exception {
        var page = new StringWriter(capacity);
        template.process(data, page);
        return page.toString();
    }
}
