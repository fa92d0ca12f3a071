/** The options that only some methods take. */
package dd.fit.option;
