/** Decides which lines of a source are cases, and accounts for all the others. */
package dd.io.cases.lines;
