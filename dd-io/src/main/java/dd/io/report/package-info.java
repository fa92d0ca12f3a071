/** The pages and their drawings. */
package dd.io.report;
