/** The default method: the search for each table's hyperparameters, and for an expert's worth. */
package dd.fit.auto;
