import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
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
 * Builds the runtime image: links the modules, adds the launcher and the licence notices, saves the
 * commands' options, and records a class-data archive from a few typical runs. The build runs it as
 * a single source file.
 */
public final class LinkImage {
  private static final boolean WINDOWS = File.separatorChar == '\\';

  /**
   * Libraries ask for these, which are a third of the image, for features that ddnet never calls.
   */
  private static final Set<String> UNUSED = Set.of("java.desktop", "java.net.http");

  private final Path sources;
  private final Path target;
  private final Path image;
  private final List<Path> jars = new ArrayList<>();

  private LinkImage(Path module, Path ownJar) throws IOException {
    sources = module.resolve("src/image");
    target = module.resolve("target");
    image = target.resolve("image");
    jars.add(ownJar);
    try (Stream<Path> files = Files.list(target.resolve("modules"))) {
      files.sorted().forEach(jars::add);
    }
  }

  /** Takes the folder of dd-app and its jar. */
  public static void main(String[] args) throws IOException, InterruptedException {
    LinkImage builder = new LinkImage(Path.of(args[0]), Path.of(args[1]));
    builder.describeModules();
    builder.link();
    builder.addNotices();
    builder.java(builder.target, "-m dd.app/dd.app.command.PlainParser");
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

  /**
   * Rewrites, in the image's own copies of the jars, each descriptor that is absent or asks for too
   * much.
   */
  private void describeModules() throws IOException {
    for (Path jar : jars) {
      ModuleDescriptor module = ModuleFinder.of(jar).findAll().iterator().next().descriptor();
      if (!module.isAutomatic() && needed(module).noneMatch(UNUSED::contains)) {
        continue;
      }
      Path folder = Files.createDirectories(target.resolve("described").resolve(module.name()));
      Path source = Files.writeString(folder.resolve("module-info.java"), declaration(module, jar));
      String version = module.rawVersion().orElse("0");
      run(
          "javac",
          "-Xlint:none",
          "--module-version",
          version,
          "--module-path",
          modulePath(),
          "--patch-module",
          module.name() + "=" + jar,
          "-d",
          folder.toString(),
          source.toString());
      try (FileSystem zip = FileSystems.newFileSystem(jar)) {
        Files.deleteIfExists(zip.getPath("META-INF/versions/9/module-info.class"));
        Files.copy(
            folder.resolve("module-info.class"),
            zip.getPath("module-info.class"),
            StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  private static String declaration(ModuleDescriptor module, Path jar) throws IOException {
    // A descriptor may export a package that has no class, which javac refuses.
    Set<String> filled;
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      filled =
          zip.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.matches("[^-]*\\.class"))
              .map(name -> name.replaceFirst("/[^/]*$", "").replace('/', '.'))
              .collect(Collectors.toSet());
    }
    StringBuilder text = new StringBuilder("module " + module.name() + " {\n");
    needed(module)
        .filter(name -> !UNUSED.contains(name))
        .forEach(name -> text.append("requires " + name + ";\n"));
    (module.isAutomatic()
            ? module.packages().stream()
            : module.exports().stream().map(ModuleDescriptor.Exports::source))
        .filter(filled::contains)
        .sorted()
        .forEach(name -> text.append("exports " + name + ";\n"));
    module.uses().stream().sorted().forEach(name -> text.append("uses " + name + ";\n"));
    return text + "}\n";
  }

  private static Stream<String> needed(ModuleDescriptor module) {
    return module.requires().stream()
        .filter(other -> !other.modifiers().contains(ModuleDescriptor.Requires.Modifier.STATIC))
        .map(ModuleDescriptor.Requires::name)
        .sorted();
  }

  private String modulePath() {
    return jars.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  private static void run(String tool, String... arguments) throws IOException {
    int status =
        ToolProvider.findFirst(tool)
            .orElseThrow(() -> new IOException("this Java has no " + tool + "; build with a JDK"))
            .run(System.out, System.err, arguments);
    if (status != 0) {
      throw new IOException(tool + " failed with status " + status);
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
    // Compression costs no time at the start, since the classes come from the archive.
    run(
        "jlink",
        "--module-path",
        modulePath(),
        "--add-modules",
        "dd.app,jdk.charsets",
        "--output",
        image.toString(),
        "--no-header-files",
        "--no-man-pages",
        "--compress=2",
        "--strip-java-debug-attributes");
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
    // The default takes other paths where several tables have parents.
    Files.writeString(
        work.resolve("full.txt"),
        "[Survived][Class|Survived][Sex|Class:Survived][Age|Class:Sex:Survived]");
    Set<String> classes = new TreeSet<>();
    for (String command :
        List.of(
            "fit titanic.json titanic.csv --weight Freq -o a.bif -o a.json -o a.csv -o a.xml"
                + " --report a.html",
            "fit full.txt titanic.csv --weight Freq -o full.bif.gz",
            "sample full.bif.gz -n 200000 -o full.csv",
            "fit full.bif.gz full.csv -o b.bif",
            "sample a.xml -n 60000 -o cases.csv.gz",
            "fit a.bif cases.csv.gz",
            "sample a.xml -n 1000 -o few.csv",
            "fit a.bif few.csv -o b.bif --method blend",
            "fit a.bif few.csv -o b.bif --missing em",
            "query a.bif cases.csv.gz --target Survived --given Sex=Male",
            "explain a.bif cases.csv.gz --variable Survived --method ol",
            "fit a.bif few.csv -o b.json --raises Age:Survived --order Age=Child,Adult --order"
                + " Survived=No,Yes -q",
            "validate a.bif few.csv --target Survived --report b.html",
            "score a.bif few.csv -o scores.csv",
            "predict a.json few.csv --target Survived --level 0.9",
            "sample a.xml -n 40 -o sparse.csv",
            "fit full.bif.gz sparse.csv -o b.bif",
            "learn few.csv -o b.json",
            "fit a.json few.csv -o -",
            "fit a.bif few.csv -qo b.bif",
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
