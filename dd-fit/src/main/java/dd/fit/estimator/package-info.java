/** What a method is given and what it returns, and the update of a table under a full prior. */
package dd.fit.estimator;
