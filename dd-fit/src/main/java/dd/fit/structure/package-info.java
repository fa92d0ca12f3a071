/** Chooses a network's arcs from cases, and weighs the evidence for arcs that are given. */
package dd.fit.structure;
