package dd.io.cases.meaning;

import dd.core.Remark;
import dd.core.network.Network;
import dd.core.support.Text;
import dd.core.time.Lag;
import dd.io.text.Place;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tracks which variables each source lacks. One source may lack any; all may lack only those that
 * need no column.
 */
public final class Absences {
  private final Network network;
  private final ReadOptions rules;
  private final Findings findings;
  private final BitSet anywhere = new BitSet();
  private final List<Remark> warnings = new ArrayList<>();
  private @Nullable ColumnRoles last;
  private final boolean several;
  private int left;

  /** Starts on so many sources. */
  public Absences(Network network, ReadOptions rules, Findings findings, int sources) {
    this.network = network;
    this.rules = rules;
    this.findings = findings;
    left = sources;
    several = sources > 1;
  }

  /** Takes a source that has every variable. */
  public void seeAll() {
    anywhere.set(0, network.size());
    next();
  }

  /** Takes a source of rows, and the variables that it has. */
  public void see(ColumnRoles columns) {
    Heading heading = columns.heading;
    BitSet present = columns.present();
    last = columns;
    anywhere.or(present);
    List<String> absent = lacking(present).toList();
    absent.stream()
        .filter(name -> isUnderived(name, present))
        .findFirst()
        .ifPresent(name -> lag(name, heading));
    if (!absent.isEmpty()) {
      warnings.add(
          Remark.warning(
                  "absent-column",
                  "there is no column for "
                      + Text.list(absent)
                      + ", taken as missing in every case")
              .at(heading.file(), 0));
    }
    next();
  }

  private boolean isUnderived(String name, BitSet present) {
    String base = Lag.of(name).base();
    return Lag.isLag(name)
        && !rules.keys.containsKey(Key.TIME)
        && !rules.optional.contains(name)
        && (!network.contains(base)
            || base.equals(rules.target)
            || present.get(network.indexOf(base)));
  }

  /** Where a column may be absent, only a network that was fitted to lines in time needs them. */
  private void lag(String name, Heading heading) {
    String sentence =
        Text.quote(name)
            + " has no column, and without the lines' times it cannot be derived from "
            + Text.quote(Lag.of(name).base());
    String remedy = "name their column by {withTime}, and that of any series by {withSeries}";
    if (network.variable(network.indexOf(name)).step().isEmpty()
        && (rules.absentAllowed || several)) {
      warnings.add(
          Remark.warning("underived-lag", sentence)
              .at(heading.file(), 0)
              .about(name)
              .remedy(remedy));
    } else {
      findings.refuse(Place.fault(heading.file(), heading.line(), sentence).remedy(remedy));
    }
  }

  private Stream<String> lacking(BitSet present) {
    return IntStream.range(0, network.size())
        .filter(v -> !present.get(v))
        .mapToObj(v -> network.variable(v).name())
        .filter(name -> !name.equals(rules.target) && !rules.latent.containsKey(name));
  }

  /** The verdict comes with the last heading, before that source's rows are read. */
  private void next() {
    if (--left > 0 || last == null) {
      return;
    }
    List<String> needed =
        lacking(anywhere)
            .filter(name -> !rules.absentAllowed && !rules.optional.contains(name))
            .toList();
    Heading heading = last.heading;
    String suggestions = heading.suggestions(needed, last.roles);
    // A batch of maps may lack a key by chance, unless it has another that is nearly the same.
    if (needed.isEmpty() || (heading.origin() == Heading.Origin.KEYED && suggestions.isEmpty())) {
      warnings.forEach(findings::add);
    } else if (!anywhere.isEmpty()) {
      findings.refuse(
          Place.fault(
                  heading.file(),
                  heading.line(),
                  "there is no column for "
                      + Text.list(needed)
                      + "; the header has "
                      + Text.list(heading.names().stream().filter(name -> !name.isEmpty()).toList())
                      + "."
                      + suggestions)
              .remedy(
                  "If a column has another name, say which by {withCodeBook}; if a variable is"
                      + " never observed, use {withLatent=}",
                  needed.get(0)));
    }
  }
}
