import org.jspecify.annotations.NullMarked;

/** Dependent Dirichlet priors, and the results that record them. */
@NullMarked
// commons-math3 has no module descriptor, and the modules that share a package are compiled later.
@SuppressWarnings({"requires-automatic", "module"})
module dd.prior {
  requires transitive dd.core;
  requires commons.math3;

  exports dd.prior;
  exports dd.prior.result;
  exports dd.prior.beta to
      dd.fit;
  exports dd.prior.answers to
      dd.io;
}
