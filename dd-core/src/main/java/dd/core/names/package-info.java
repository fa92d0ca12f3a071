/** Finds the name or state that some text means, the same way for a file, a query and a program. */
package dd.core.names;
