/**
 * Reads and writes networks, cases, counts, priors and results. A fault in a file, or a failure to
 * read or write one, is an {@link dd.core.InputException} whose message names the file.
 */
package dd.io;
