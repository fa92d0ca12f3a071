/** What the weighted lines of a survey are worth in cases. */
package dd.core.survey;
