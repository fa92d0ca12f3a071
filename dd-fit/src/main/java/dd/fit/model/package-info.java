/** A table's posterior under a logistic, noisy-OR or tree model. */
package dd.fit.model;
