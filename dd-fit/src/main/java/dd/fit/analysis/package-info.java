/** Questions about a fit: queries with error bars, comparisons of methods, and robustness. */
package dd.fit.analysis;
