/** Fills in missing cells by EM, and finds the effective sample size of each row. */
package dd.fit.missing;
