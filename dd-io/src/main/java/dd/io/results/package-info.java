/** Cells, cases, predictions and answers, as CSV and JSON. */
package dd.io.results;
