/** Puts lines in the order of time within their series, and derives the lags. */
package dd.io.cases.time;
