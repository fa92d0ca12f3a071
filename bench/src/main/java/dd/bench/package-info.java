/** Measures accuracy, coverage, speed and memory. */
@org.jspecify.annotations.NullMarked
package dd.bench;
