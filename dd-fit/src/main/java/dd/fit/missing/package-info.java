/** Fills in missing cells by EM, and finds what the filled-in counts are worth. */
package dd.fit.missing;
