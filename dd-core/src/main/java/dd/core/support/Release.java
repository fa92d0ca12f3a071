package dd.core.support;

/** The release that this is. A test holds it to the build's version. */
public final class Release {
  /** The version, which the command line prints and saved fits record. */
  public static final String VERSION = "1.3.0";

  private Release() {}
}
