/** Sources of cases whose header and layout are known: ARFF, and the rows of a program. */
package dd.io.cases.source;
