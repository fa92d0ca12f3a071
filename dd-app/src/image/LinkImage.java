import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Builds the runtime image: links the modules, adds the launcher and the licence notices, and
 * records a class-data archive from a few typical runs. The build runs it as a single source file.
 */
public final class LinkImage {
  private static final boolean WINDOWS = File.separatorChar == '\\';

  private final Path sources;
  private final Path target;
  private final Path image;
  private final List<Path> jars = new ArrayList<>();

  private LinkImage(Path module, Path ownJar) throws IOException {
    sources = module.resolve("src/image");
    target = module.resolve("target");
    image = target.resolve("image");
    jars.add(ownJar);
    // The copy of commons-math3 that has a module descriptor comes first, and so hides the stock
    // one.
    for (String folder : List.of("described", "modules")) {
      try (Stream<Path> files = Files.list(target.resolve(folder))) {
        files.sorted().forEach(jars::add);
      }
    }
  }

  /** Takes the folder of dd-app and its jar. */
  public static void main(String[] args) throws IOException, InterruptedException {
    LinkImage builder = new LinkImage(Path.of(args[0]), Path.of(args[1]));
    builder.link();
    builder.addNotices();
    builder.archiveClasses();
    if (WINDOWS) {
      Files.copy(builder.sources.resolve("ddnet.cmd"), builder.image.resolve("bin/ddnet.cmd"));
    }
    // The shell's launcher comes last, on Windows too: that it exists tells ./ddnet that the image
    // is whole.
    Path installed =
        Files.copy(builder.sources.resolve("ddnet"), builder.image.resolve("bin/ddnet"));
    if (!installed.toFile().setExecutable(true, false)) {
      throw new IOException("cannot make " + installed + " executable");
    }
  }

  private void link() throws IOException {
    if (Files.exists(image)) {
      try (Stream<Path> files = Files.walk(image)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          // Windows will not delete the class-data archive while it is read-only.
          if (WINDOWS) {
            file.toFile().setWritable(true);
          }
          Files.delete(file);
        }
      }
    }
    String path = jars.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    ToolProvider jlink =
        ToolProvider.findFirst("jlink")
            .orElseThrow(() -> new IOException("this Java has no jlink; build with a JDK"));
    int status =
        jlink.run(
            System.out,
            System.err,
            "--module-path",
            path,
            "--add-modules",
            "dd.app,jdk.charsets",
            "--output",
            image.toString(),
            "--no-header-files",
            "--no-man-pages",
            "--strip-java-debug-attributes");
    if (status != 0) {
      throw new IOException("jlink failed with status " + status);
    }
  }

  /** jlink has copied the JDK's notices. Those of the libraries come out of their jars. */
  private void addNotices() throws IOException {
    Path legal = image.resolve("legal");
    Files.copy(sources.resolve("THIRD-PARTY.md"), legal.resolve("THIRD-PARTY.md"));
    for (Path jar : jars) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          if (entry.getName().matches("META-INF/[^/]*(LICENSE|NOTICE)[^/]*")) {
            Path folder =
                Files.createDirectories(
                    legal.resolve(jar.getFileName().toString().replaceFirst("-\\d.*", "")));
            Files.copy(
                zip.getInputStream(entry),
                folder.resolve(entry.getName().substring("META-INF/".length())),
                StandardCopyOption.REPLACE_EXISTING);
          }
        }
      }
    }
  }

  private void archiveClasses() throws IOException, InterruptedException {
    Path work = Files.createDirectories(target.resolve("training"));
    for (String example : List.of("titanic.json", "titanic.csv")) {
      Files.copy(
          target.resolve("../../examples").resolve(example),
          work.resolve(example),
          StandardCopyOption.REPLACE_EXISTING);
    }
    Set<String> classes = new TreeSet<>();
    for (String command :
        List.of(
            "fit titanic.json titanic.csv --weight Freq -o a.bif -o a.json -o a.csv -o a.xml"
                + " --report a.html",
            "sample a.xml -n 60000 -o cases.csv.gz",
            "fit a.bif cases.csv.gz",
            "query a.bif cases.csv.gz --target Survived --given Sex=Male",
            "explain a.bif cases.csv.gz --variable Survived --method ol",
            "--help")) {
      java(
          work,
          "-XX:DumpLoadedClassList=classes.txt -XX:ActiveProcessorCount=2 -m dd.app/dd.app.Main "
              + command);
      // The ids follow the order of loading, which varies, and only custom class loaders need them.
      Files.readAllLines(work.resolve("classes.txt"))
          .forEach(line -> classes.add(line.replaceFirst(" id: \\d+$", "")));
    }
    // A line that starts with @ refers to classes, and so must follow them.
    Files.write(
        work.resolve("classes.txt"),
        classes.stream().sorted(Comparator.comparing(line -> line.startsWith("@"))).toList());
    java(work, "-Xshare:dump -XX:SharedClassListFile=classes.txt -m dd.app/dd.app.Main");
  }

  private void java(Path folder, String arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(image.resolve("bin/java").toString()));
    command.addAll(List.of(arguments.split(" ")));
    Path log = folder.resolve("log.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    if (process.waitFor() != 0) {
      throw new IOException("java " + arguments + " failed:\n" + Files.readString(log));
    }
  }
}
