/** Columns to variables, and cells to states. It knows no format. */
package dd.io.cases.meaning;
