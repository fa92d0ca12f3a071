import org.jspecify.annotations.NullMarked;

/** Networks, tables and counts; the optimal linear solver; sampling and inference. */
@NullMarked
@SuppressWarnings("module") // The modules that share the support package are compiled later.
module dd.core {
  requires static transitive org.jspecify;
  requires ojalgo;

  exports dd.core;
  exports dd.core.data;
  exports dd.core.inference;
  exports dd.core.linear;
  exports dd.core.network;
  exports dd.core.elimination to
      dd.fit,
      dd.prior;
  exports dd.core.monotone to
      dd.fit;
  exports dd.core.names to
      dd.fit,
      dd.io,
      dd.app;
  exports dd.core.time to
      dd.prior,
      dd.fit,
      dd.io,
      dd.app;
  exports dd.core.survey to
      dd.fit;
  exports dd.core.support to
      dd.prior,
      dd.fit,
      dd.io,
      dd.app;
}
