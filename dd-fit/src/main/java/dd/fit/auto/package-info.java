/**
 * The default method: the search for each table's hyperparameters, and for an expert's strength.
 */
package dd.fit.auto;
