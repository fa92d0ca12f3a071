/** The one form in which every method gives a table and its uncertainty. */
package dd.fit.posterior;
