import org.jspecify.annotations.NullMarked;

/** Chooses priors, estimates whole networks, and judges and questions the result. */
@NullMarked
module dd.fit {
  requires transitive dd.prior;

  exports dd.fit;
  exports dd.fit.analysis;
  exports dd.fit.option;
  exports dd.fit.structure;
}
