import org.jspecify.annotations.NullMarked;

/** Every file format, in and out. */
@NullMarked
@SuppressWarnings("module") // dd.app is compiled later.
module dd.io {
  requires transitive dd.prior;
  requires com.fasterxml.jackson.databind;
  requires de.siegmar.fastcsv;
  requires java.xml;
  requires org.dhatim.fastexcel.reader;

  exports dd.io;
  exports dd.io.saved to
      dd.app;
}
