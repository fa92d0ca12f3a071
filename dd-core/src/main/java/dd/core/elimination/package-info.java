/** Variable elimination over some of a network's tables, which queries and EM share. */
package dd.core.elimination;
