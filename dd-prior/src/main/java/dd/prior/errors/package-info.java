/** Intervals from means and variances, which the fit and the report share. */
package dd.prior.errors;
