import org.jspecify.annotations.NullMarked;

/** Dependent Dirichlet priors, and the results that record them. */
@NullMarked
@SuppressWarnings("requires-automatic") // commons-math3 has no module descriptor.
module dd.prior {
  requires transitive dd.core;
  requires commons.math3;

  exports dd.prior;
  exports dd.prior.result;
}
