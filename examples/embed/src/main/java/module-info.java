/** A program that embeds ddnet. */
module example.embed {
  requires dd.fit;
  requires dd.io;
  requires java.sql.rowset;
}
