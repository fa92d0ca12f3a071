/** Beliefs under some evidence, their gradients in the cells, and the errors that follow. */
package dd.prior.answers;
