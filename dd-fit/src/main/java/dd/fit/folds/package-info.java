/** Deals cases into folds, and scores what is held out. */
package dd.fit.folds;
