import org.jspecify.annotations.NullMarked;

/** Chooses priors, estimates whole networks, and compares methods. */
@NullMarked
@SuppressWarnings("requires-automatic") // commons-math3 has no module descriptor.
module dd.fit {
  requires transitive dd.prior;
  requires commons.math3;

  exports dd.fit;
  exports dd.fit.analysis;
}
