package dd.io.saved;

/** ddnet's JSON formats, each with the version that is written. Every earlier one is read too. */
enum JsonFormat {
  NETWORK("ddnet-network", 4),
  COUNTS("ddnet-counts", 2),
  PRIORS("ddnet-priors", 4);

  final String title;
  final int version;

  JsonFormat(String title, int version) {
    this.title = title;
    this.version = version;
  }
}
