/** Estimates tables from counts or cases. Start at {@link dd.fit.Fitter}. */
package dd.fit;
