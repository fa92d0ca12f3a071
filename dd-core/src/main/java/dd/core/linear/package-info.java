/** Optimal linear estimates for any prior means and covariances (Hooper, 2004, section 3). */
package dd.core.linear;
