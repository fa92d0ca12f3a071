package dd.io;

import dd.io.text.Place;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Names the kinds of text that may hold a structure and are not read, and says what to give in
 * their place.
 */
final class Foreign {
  private static final String PASTE =
      ", or paste the one statement that spells out the structure into a file of its own, such as ";
  private static final String IN_R =
      "pass the structure to ddnet_fit of the R package ddnet"
          + PASTE
          + "model2network(\"[A][B|A]\")";
  private static final String IN_PYTHON =
      "pass the model to fit of the Python package ddnet" + PASTE + "BayesianNetwork([('A', 'B')])";

  private record Kind(String pattern, String message) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "\\A\\{\\s*+\"(cells|nbformat|metadata)\"\\s*+:",
              "a notebook, which ddnet does not run; in the notebook, "
                  + IN_PYTHON
                  + ". There is an R package too"),
          new Kind(
              "\\A\\{\\s*+\"directed\"\\s*+:",
              "the JSON of networkx; save the graph with write_gml"),
          new Kind(
              "\\A(BAYES|MARKOV)[ \\t]*+$",
              "a UAI file, which ddnet does not read: it has no names, and tools order its tables"
                  + " differently; export BIF or XMLBIF"),
          new Kind(
              "(?i)\\A\\*(vertices|network) ", "a Pajek file; save the graph as GML or GraphML"),
          new Kind(
              "^(import [\\w.]++(, ?[\\w.]++| as \\w++)?[ \\t]*+$|from [\\w.]++ import |def"
                  + " \\w++\\(.*:)",
              "a Python script, which ddnet does not run; " + IN_PYTHON),
          new Kind(
              "^(```\\{r|(library|require|setwd|source)\\([\\w\"'])",
              "an R script, which ddnet does not run; " + IN_R),
          new Kind(
              "^[\\w.$]++(\\(\\w++\\))? ?(<-|=) ?[\\w.:]++\\((?s:.*?)^[\\w.$]++( ?(<-|=)"
                  + " ?[\\w.:]++)?\\([\\w\"'\\[)]",
              "a script of several statements, which ddnet does not run; use the R or the Python"
                  + " package ddnet"
                  + PASTE
                  + "model2network(\"[A][B|A]\")"));

  private Foreign() {}

  /** Refuses a file by the start of its text, if that is of such a kind. */
  static void refuse(String file, String start) {
    for (Kind kind : KINDS) {
      if (Pattern.compile(kind.pattern, Pattern.MULTILINE).matcher(start).find()) {
        throw Place.fault(file, 0, "this is " + kind.message);
      }
    }
  }
}
